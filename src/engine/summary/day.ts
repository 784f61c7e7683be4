import { calendarOf } from '../calendar';
import { warningsOf } from '../findings';
import { centralEnsemble, type Ensemble, wideEnsemble } from '../forecast/ensemble';
import { longRunOf, nextVolatility } from '../forecast/forecast';
import { finite } from '../numerics/finite';
import { summariseParameters } from '../posterior/parameters';
import { heldRisk, standardRisk } from '../risk';
import type { RiskRequest } from '../risk/types';
import { dateOf, returnsOf } from '../series';
import type { Posterior, ReturnSeries } from '../types';
import type { DaySnapshot, DaySummary } from './types';

/** The part of a summary that a ledger keeps, with the same figures. */
export function snapshot(posterior: Posterior, series: ReturnSeries): DaySnapshot {
  return snapshotOf(posterior, series, wideEnsemble(posterior, series), centralEnsemble(posterior, series));
}

/** All that a daily update shows, and nothing that looks further than ten days. */
export function summariseDay(
  posterior: Posterior,
  series: ReturnSeries,
  holding: RiskRequest = {},
): DaySummary {
  const wide = wideEnsemble(posterior, series);
  const centre = centralEnsemble(posterior, series);
  const day = snapshotOf(posterior, series, wide, centre);
  const returns = returnsOf(series, posterior.count);
  let longRun: ReturnType<typeof longRunOf> | undefined;
  const forecast = {
    get persistence() {
      return (longRun ??= longRunOf(posterior.method.method === 'mle' ? centre : wide)).persistence;
    },
  };
  return {
    ...day,
    choice: posterior.choice?.reason ?? null,
    daysPerYear: calendarOf(series.dates, posterior.count).daysPerYear,
    warnings: warningsOf({ posterior, series, returns, parameters: day.parameters, forecast }),
    held: heldRisk(centre, series, holding),
  };
}

function snapshotOf(
  posterior: Posterior,
  series: ReturnSeries,
  wide: Ensemble,
  centre: Ensemble,
): DaySnapshot {
  return finite({
    asOf: dateOf(series, posterior.count - 1),
    strategy: posterior.step,
    converged: posterior.converged,
    volatility: nextVolatility(wide, centre),
    risk: standardRisk(centre, posterior.method.seed),
    parameters: summariseParameters(posterior),
  });
}
