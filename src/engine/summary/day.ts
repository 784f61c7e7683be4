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
import { choiceOf } from './choice';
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
  return {
    ...day,
    choice: choiceOf(posterior, series),
    daysPerYear: calendarOf(series.dates, posterior.count).daysPerYear,
    warnings: dayWarnings(posterior, series, wide, centre, day.parameters),
    held: heldRisk(centre, series, holding),
  };
}

/** The two parts of that which a book reads. The rest would cost as much as the fit. */
export function reviewDay(
  posterior: Posterior,
  series: ReturnSeries,
): Pick<DaySummary, 'volatility' | 'warnings'> {
  const wide = wideEnsemble(posterior, series);
  const centre = centralEnsemble(posterior, series);
  return {
    volatility: nextVolatility(wide, centre),
    warnings: dayWarnings(posterior, series, wide, centre, summariseParameters(posterior)),
  };
}

function dayWarnings(
  posterior: Posterior,
  series: ReturnSeries,
  wide: Ensemble,
  centre: Ensemble,
  parameters: DaySnapshot['parameters'],
): DaySummary['warnings'] {
  let longRun: ReturnType<typeof longRunOf> | undefined;
  const forecast = {
    get persistence() {
      return (longRun ??= longRunOf(posterior.method.method === 'mle' ? centre : wide)).persistence;
    },
  };
  return warningsOf({ posterior, series, returns: returnsOf(series, posterior.count), parameters, forecast });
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
