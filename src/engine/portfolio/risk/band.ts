import type { Band } from '../../forecast/types';
import { normalQuantile } from '../../numerics/normal';
import type { BookRiskFigure, TailRisk } from '../types';
import type { BookModel } from './book-model';

const Z95 = normalQuantile(0.95);
const Z75 = normalQuantile(0.75);
/** How many days a weighted average, which serves where there is no fit, is worth. */
const AVERAGED_DAYS = 30;

const uncertaintyOf = ({ uncertainty, replay }: BookModel): number =>
  uncertainty ?? 1 / Math.sqrt(Math.min(AVERAGED_DAYS, replay.history.count || 1));

export function volatilityBand(model: BookModel): Band {
  const centre = model.volatility;
  const at = (z: number): number => centre * Math.exp(z * uncertaintyOf(model));
  return { mean: centre, q05: at(-Z95), q25: at(-Z75), q50: centre, q75: at(Z75), q95: at(Z95) };
}

/** The 90% intervals, from the posterior of the volatility and the sampling error of the tail. */
export function riskBand(
  model: BookModel,
  risk: TailRisk,
  varLevel: number,
  esLevel: number,
): BookRiskFigure['band'] {
  const around = (centre: number, tail: number): [number, number] => {
    const spread = Math.exp(
      Z95 * Math.hypot(uncertaintyOf(model), model.pnlModel.residualTail().error(tail)),
    );
    return centre < 0 ? [centre * spread, centre / spread] : [centre / spread, centre * spread];
  };
  // The ES at a level lies about where the VaR of 0.4 of its tail does, and is known about as well.
  return { var: around(risk.var, 1 - varLevel), es: around(risk.es, 0.4 * (1 - esLevel)) };
}
