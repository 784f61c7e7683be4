import { centralEnsemble, type Ensemble, plugInEnsemble, wideEnsemble } from '../forecast/ensemble';
import { nextVolatility } from '../forecast/forecast';
import { innovationOf } from '../innovations';
import type { Innovation } from '../innovations/types';
import { moments } from '../numerics/statistics';
import { refuse, requireWhole } from '../options';
import { finite } from '../numerics/finite';
import type { LossSign, RiskDetail, RiskFigure, RiskRequest, Tail, WhatIf } from './types';
import type { Posterior, ReturnSeries } from '../types';
import { NextReturn } from './next-return';
import { type Effort, effortFor, SimulatedLosses } from './paths';

export const STANDARD_LEVELS = [0.95, 0.975, 0.99];
const STANDARD_HORIZONS = [1, 10];
const LONGEST_HORIZON = 2520;
/** Under a t law the mean of an unbounded rise in price is infinite, so a short's loss counts up to this many times the price. */
const LARGEST_RISE = 10;

type Tails = (horizon: number, level: number) => Tail;

/** VaR and ES of a long position at the standard levels and horizons. */
export function standardRisk(ensemble: Ensemble, seed: number): RiskFigure[] {
  const tails = tailsOf(ensemble, -1, seed, guideOf(ensemble));
  return STANDARD_HORIZONS.flatMap((horizon) =>
    STANDARD_LEVELS.map((level) => ({ horizon, level, ...measure(tails(horizon, level)) })),
  );
}

/** Posterior-predictive VaR and ES, beside those with the parameters fixed at their estimate. */
export function computeRisk(
  posterior: Posterior,
  series: ReturnSeries,
  request: RiskRequest = {},
): RiskDetail[] {
  return detailedRisk(
    centralEnsemble(posterior, series),
    plugInEnsemble(posterior, series),
    posterior,
    request,
  );
}

/** The forecast for the day after a log return of `movePercent`, with the posterior held as it is. */
export function whatIf(
  posterior: Posterior,
  series: ReturnSeries,
  movePercent: number,
  request: RiskRequest = {},
): WhatIf {
  if (!(Math.abs(movePercent) <= 1000))
    refuse(`A what-if move must lie between −1000% and 1000%, not ${movePercent}.`);
  const [wide, centre, plugIn] = [wideEnsemble, centralEnsemble, plugInEnsemble].map((ensembleOf) =>
    ensembleOf(posterior, series).after(movePercent),
  );
  return {
    movePercent,
    volatility: nextVolatility(wide, centre),
    risk: detailedRisk(centre, plugIn, posterior, request),
  };
}

function detailedRisk(
  centre: Ensemble,
  plugIn: Ensemble,
  posterior: Posterior,
  request: RiskRequest,
): RiskDetail[] {
  const { horizons = STANDARD_HORIZONS, levels = STANDARD_LEVELS, side = 'long', position = null } = request;
  checkRequest({ horizons, levels, side, position });
  const sign = side === 'long' ? -1 : 1;
  const guide = guideOf(centre);
  const predictive = tailsOf(centre, sign, posterior.method.seed, guide);
  const fixed = tailsOf(plugIn, sign, posterior.method.seed, guide);
  const share = (loss: number): number =>
    sign * Math.expm1(Math.min((sign * loss) / 100, Math.log(LARGEST_RISE)));
  const figures = horizons.flatMap((horizon) =>
    levels.map((level) => {
      const tail = predictive(horizon, level);
      const money = position === null ? null : measure(tail, (loss) => position * share(loss));
      return { horizon, level, ...measure(tail), plugIn: measure(fixed(horizon, level)), money };
    }),
  );
  return finite(figures);
}

export function measure(tail: Tail, transform = (loss: number) => loss): { var: number; es: number } {
  return { var: transform(tail.threshold), es: tail.mean(transform) };
}

function guideOf({ layout, draws }: Ensemble): Innovation {
  return innovationOf(layout, moments(draws, layout.size).centre);
}

/** Each horizon has paths of its own, so a figure does not depend on which others were asked for. */
function tailsOf(ensemble: Ensemble, sign: LossSign, seed: number, guide: Innovation): Tails {
  const next = new NextReturn(ensemble);
  let last: { horizon: number; effort: Effort; losses: SimulatedLosses } | undefined;
  return (horizon, level) => {
    if (horizon === 1) return next.tail(1 - level, sign);
    const effort = effortFor(level);
    if (last?.horizon !== horizon || last.effort !== effort) {
      last = {
        horizon,
        effort,
        losses: new SimulatedLosses(ensemble, { horizon, sign, effort, seed, guide }),
      };
    }
    return last.losses.tail(1 - level);
  };
}

function checkRequest({ horizons, levels, side, position }: Required<RiskRequest>): void {
  for (const horizon of horizons) requireWhole('--horizon, in days,', horizon, 1, LONGEST_HORIZON);
  for (const level of levels) {
    if (!(level > 0.5 && level <= 0.9999))
      refuse(`--level must be above 0.5 and at most 0.9999, such as 0.99, not ${level}.`);
  }
  if (side !== 'long' && side !== 'short') refuse(`The side must be long or short, not ${side}.`);
  if (position !== null && !(position > 0 && position < 1e30)) {
    refuse(`--position must be a positive amount, not ${position}. Use --short for a short position.`);
  }
}
