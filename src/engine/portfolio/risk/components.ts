// Component VaR and ES. They add up to the book's, and a hedge's is negative.
import { mean } from '../../numerics/statistics';
import { sum } from '../../numerics/sum';
import { dot } from '../../numerics/triangular';
import type { RiskFactor } from '../market/risk-factor';
import { linearPnl, pickScenarios, pnlOf, type Pricer } from '../seam';
import type { Contribution } from '../types';
import type { BookModel } from './book-model';
import { HEADLINE, worstPlaces } from './measures';
import { varianceWeights } from './variance-weights';

/** A VaR is shared out over this many scenarios on each side of it. */
const NEIGHBOURS = 6;

export function componentsOf(model: BookModel): Contribution[] {
  const { pricers, headline, volatility, replay } = model;
  const shares = sharesBy(model, eulerWeights(model));
  const tailShares = sharesBy(model, residualWeights(model, 1 - HEADLINE.es));
  const usualShares = sharesBy(model, residualWeights(model, 1));
  // A position that weighs more on the worst days than on all days is charged the difference in the ES.
  const esShares = shares.map((share, i) => share + tailShares[i] - usualShares[i]);
  const [ofVar, ofEs] = replay.isLinear ? [shares, esShares] : withConvexity(model, shares, esShares);
  const ofVolatility = replay.isLinear ? shares : ofVar;
  return pricers.map((_, i) => ({
    var: ofVar[i] * headline.var + 0,
    es: ofEs[i] * headline.es + 0,
    volatility: ofVolatility[i] * volatility + 0,
  }));
}

/** By Euler's rule, a position has the share of the variance that it has of the weighted past P&Ls that make it. */
const eulerWeights = (model: BookModel): Float64Array =>
  varianceWeights(model.pnlModel).map((weight, t) => weight * model.replay.pnl[t]);

/** For a regression on the book's standardised P&L, over the worst `share` of the days. */
function residualWeights({ pnlModel, replay }: BookModel, share: number): Float64Array {
  const { residuals, residualDays, filtered } = pnlModel;
  const weights = new Float64Array(replay.history.count);
  const places = share === 1 ? residuals.keys() : worstPlaces(residuals, Math.ceil(share * residuals.length));
  for (const at of places)
    weights[residualDays[at]] = (share === 1 ? residuals[at] : -1) / filtered.volatilities[residualDays[at]];
  return weights;
}

/** Each position's share of a weighted sum of the past P&Ls, to first order. */
function sharesBy({ pricers, replay }: BookModel, weights: Float64Array): number[] {
  const { history, pnl } = replay;
  const unit = new Map(
    [...history.exposures.keys()].map((factor) => [factor, dot(weights, history.movesOf(factor))]),
  );
  const parts = pricers.map((pricer) => exposed(pricer, (factor) => unit.get(factor) ?? 0));
  // Where the exposures cancel exactly, what risk remains is of the second order, and all of them bring it.
  const isFirstOrder = sum(parts) > 0.5 * dot(weights, pnl);
  return normalised(isFirstOrder ? parts : parts.map(Math.abs));
}

/** To its share of the linear P&L in the tail's scenarios, each position adds what revaluation changes there. */
function withConvexity(model: BookModel, shares: number[], esShares: number[]): number[][] {
  const { scenarios, pnl } = model.revaluation(1);
  const rank = Math.round((1 - HEADLINE.var) * (pnl.length + 1));
  const esCount = Math.round((1 - HEADLINE.es) * pnl.length);
  const reach = Math.min(NEIGHBOURS, rank - 1);
  const tail = pickScenarios(scenarios, worstPlaces(pnl, Math.max(esCount, rank + reach)));
  const means = (values: Float64Array): number[] => [
    mean(values.subarray(rank - 1 - reach, rank + reach)),
    mean(values.subarray(0, esCount)),
  ];
  const { exposures } = model.replay.history;
  const linear = means(linearPnl(exposures, tail));
  const moves = new Map([...exposures.keys()].map((factor) => [factor, means(tail.movesOf(factor))]));
  const revalued = model.pricers.map((pricer) => means(pnlOf([pricer], tail)));
  return [shares, esShares].map((own, measure) =>
    normalised(
      model.pricers.map((pricer, i) => {
        const firstOrder = exposed(pricer, (factor) => moves.get(factor)?.[measure] ?? 0);
        return own[i] * linear[measure] + revalued[i][measure] - firstOrder;
      }),
    ),
  );
}

const exposed = ({ exposures }: Pricer, valueOf: (factor: RiskFactor) => number): number =>
  exposures.reduce((total, { factor, exposure }) => total + exposure * valueOf(factor), 0);

function normalised(parts: number[]): number[] {
  const total = sum(parts);
  return parts.map((part) => (total === 0 ? 0 : part / total));
}
