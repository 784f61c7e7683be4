import { isoDate } from '../../calendar/days';
import { basisPointOf, exposuresOf, grossOf, isLevel, netOf, type Holding } from '../holdings/holdings';
import type { Joint } from '../market/market';
import { multiply } from '../market/matrix';
import type { RiskFactor } from '../market/risk-factor';
import type { Contribution, GroupRisk, PositionRisk } from '../types';
import { History, inOrder } from './history';

/** Tomorrow's covariance of each factor with the weighted sum. */
export function covariancesWith({ margins, next }: Joint, weights: Float64Array): Float64Array {
  const loads = weights.map((weight, i) => weight * margins[i].next);
  return multiply(next, loads).map((value, i) => value * margins[i].next);
}

/** For each series, the share of the book's variance that one unit of exposure to it carries. */
export function unitShares(joint: Joint, history: History): Map<RiskFactor, number> {
  const covariances = covariancesWith(joint, inOrder(history.weights, joint.margins));
  const variance = history.volatility ** 2;
  return new Map(
    joint.margins.map(({ factor }, i) => [factor, variance > 0 ? covariances[i] / variance : 0]),
  );
}

/**
 * Each holding takes the share of VaR and ES that it has of the variance (Euler's rule). That moves as smoothly as
 * the model does, where the few days in the tail would give another answer every week.
 */
export function positionsOf(
  holdings: Holding[],
  history: History,
  shares: Map<RiskFactor, number>,
): PositionRisk[] {
  const { market, volatility, headline } = history;
  const day = market.days[market.count];
  return holdings.map((holding) => {
    const { name, group, currency, rows, size, factor } = holding;
    const share = exposuresOf(holding).reduce(
      (sum, [each, exposure]) => sum + exposure * (shares.get(each) ?? 0),
      0,
    );
    const unit = factor?.levelUnit;
    return {
      instrument: name,
      group,
      value: isLevel(holding) ? null : size,
      perUnit: isLevel(holding) ? size : null,
      dv01: unit && unit !== 'plain' ? -size * basisPointOf(unit) : null,
      currency,
      rows,
      asOf: isoDate(factor?.lastDay ?? day),
      alone: History.of(market, [holding]).headline,
      contribution: { var: share * headline.var, es: share * headline.es, volatility: share * volatility },
    };
  });
}

/** The largest contribution first. */
export function groupsOf(holdings: Holding[], positions: PositionRisk[]): GroupRisk[] {
  const members = new Map<string | null, number[]>();
  holdings.forEach(({ group }, at) => members.get(group)?.push(at) ?? members.set(group, [at]));
  const groups = [...members].map(([group, places]) => {
    const held = places.map((at) => holdings[at]);
    const sum = (key: keyof Contribution): number =>
      places.reduce((total, at) => total + positions[at].contribution[key], 0);
    const contribution = { var: sum('var'), es: sum('es'), volatility: sum('volatility') };
    return { group, count: held.length, gross: grossOf(held), net: netOf(held), contribution };
  });
  return groups.sort((a, b) => b.contribution.var - a.contribution.var);
}
