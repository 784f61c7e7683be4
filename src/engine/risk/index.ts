import { centralEnsemble, type Ensemble, plugInEnsemble, wideEnsemble } from '../forecast/ensemble';
import { nextVolatility } from '../forecast/forecast';
import { innovationOf } from '../models/places';
import type { Innovation } from '../innovations/types';
import { moments } from '../numerics/statistics';
import { refuse } from '../options';
import { finite } from '../numerics/finite';
import type { HeldRisk, LossSign, RiskDetail, RiskFigure, RiskRequest, Tail, WhatIf } from './types';
import type { Posterior, ReturnSeries } from '../types';
import { NextReturn } from './next-return';
import { type Effort, effortFor, SimulatedLosses } from './paths';
import { LARGEST_RISE, STANDARD_HORIZONS, STANDARD_LEVELS } from './limits';
import { type CheckedRequest, checkRequest } from './request';

export { STANDARD_LEVELS };

type Tails = (horizon: number, level: number) => Tail;

/** VaR and ES of a long position at the standard levels and horizons. */
export function standardRisk(ensemble: Ensemble, seed: number): RiskFigure[] {
  const tails = predictiveTails(ensemble, -1, seed);
  return STANDARD_HORIZONS.flatMap((horizon) =>
    STANDARD_LEVELS.map((level) => ({ horizon, level, ...measure(tails(horizon, level)) })),
  );
}

/** The posterior-predictive tails of the summed returns, by horizon and confidence level. */
export function predictiveTails(ensemble: Ensemble, sign: LossSign, seed: number): Tails {
  return tailsOf(ensemble, sign, seed, guideOf(ensemble));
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
    checkRequest(request, series),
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
    risk: detailedRisk(centre, plugIn, posterior, checkRequest(request, series)),
  };
}

function detailedRisk(
  centre: Ensemble,
  plugIn: Ensemble,
  posterior: Posterior,
  holding: CheckedRequest,
): RiskDetail[] {
  const { horizons, levels, sign } = holding;
  const guide = guideOf(centre);
  const predictive = tailsOf(centre, sign, posterior.method.seed, guide);
  const fixed = tailsOf(plugIn, sign, posterior.method.seed, guide);
  const figures = horizons.flatMap((horizon) =>
    levels.map((level) => {
      const held = lossOf(predictive(horizon, level), holding);
      return { horizon, level, ...held, plugIn: measure(fixed(horizon, level)) };
    }),
  );
  return finite(figures);
}

/** Over one day at 0.99. */
export function heldRisk(ensemble: Ensemble, series: ReturnSeries, request: RiskRequest): HeldRisk {
  const holding = checkRequest(request, series);
  const level = 0.99;
  return finite({
    horizon: 1,
    level,
    ...lossOf(NextReturn.of(ensemble).tail(1 - level, holding.sign), holding),
  });
}

function lossOf(
  tail: Tail,
  { sign, position, isLevel }: CheckedRequest,
): Omit<HeldRisk, 'horizon' | 'level'> {
  const loss = measure(tail);
  const share = isLevel ? null : shareOf(tail, sign);
  const perUnit = share ? { var: share.var / 100, es: share.es / 100 } : loss;
  const money = position === null ? null : { var: position * perUnit.var, es: position * perUnit.es };
  return { ...loss, share, money };
}

function shareOf(tail: Tail, sign: LossSign): RiskDetail['share'] {
  const upTo = (rise: number): { var: number; es: number } =>
    measure(tail, (loss) => 100 * sign * Math.expm1(Math.min((sign * loss) / 100, Math.log(rise))));
  const share = upTo(LARGEST_RISE);
  // The limit binds where doubling it would add a hundredth to the shortfall.
  return { ...share, capped: sign > 0 && upTo(2 * LARGEST_RISE).es - share.es > 0.01 * Math.abs(share.es) };
}

export function measure(tail: Tail, transform = (loss: number) => loss): { var: number; es: number } {
  return { var: transform(tail.threshold), es: tail.mean(transform) };
}

function guideOf({ layout, draws }: Ensemble): Innovation {
  return innovationOf(layout, moments(draws, layout.size).centre);
}

/** Each horizon has paths of its own, so a figure does not depend on which others were asked for. */
function tailsOf(ensemble: Ensemble, sign: LossSign, seed: number, guide: Innovation): Tails {
  const next = NextReturn.of(ensemble);
  let last: { horizon: number; effort: Effort; losses: SimulatedLosses } | undefined;
  return (horizon, level) => {
    if (horizon === 1) return next.tail(1 - level, sign);
    const effort = effortFor(level, horizon, ensemble);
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
