import { listNames } from '../../../text';
import { note, warning } from '../../findings/words';
import { dot } from '../../numerics/triangular';
import type { Warning } from '../../types';
import type { ResolvedBook } from '../holdings/resolved-book';
import {
  exposuresOf,
  grossOf,
  isLevel,
  profitOf,
  type Holding,
  type LinearPosition,
} from '../holdings/holdings';
import { TAIL_DAYS } from '../market/market';
import type { RiskFactor } from '../market/risk-factor';
import { covariancesWith } from '../risk/contributions';
import { expose, inOrder, weightsOf, type Exposed, type History } from '../risk/history';
import { ALLOCATION_RULES, type Allocation, type AllocationRequest } from '../types';
import { boundsOf, refuse } from './bounds';
import { equalRisk } from './equal-risk';
import type { Day } from './min-es';
import { minVariance } from './min-variance';
import type { Problem } from './problem';

/** With fewer days than this for each instrument, the least ES is largely an accident of those days. */
const DAYS_PER_INSTRUMENT = 10;

export async function allocate(
  held: ResolvedBook,
  today: Exposed,
  request: AllocationRequest,
): Promise<Allocation> {
  const { rule, targetVolatility = null } = request;
  if (!ALLOCATION_RULES.includes(rule))
    refuse(`The rule must be one of ${ALLOCATION_RULES.join(', ')}, not ${rule}.`);
  if (targetVolatility !== null && !(targetVolatility > 0 && targetVolatility <= 1000))
    refuse(`The target volatility must be a percentage above 0 and at most 1000, not ${targetVolatility}.`);
  const { market } = today.history;
  const canMove = (holding: Holding): boolean =>
    holding.factor !== null && !isLevel(holding) && market.marginFor(holding.factor).next > 0;
  const fixed = held.holdings.filter((holding) => !canMove(holding));
  const movable = merged(held.holdings.filter(canMove));
  const budget = grossOf(held.holdings.filter(canMove));
  if (budget === 0)
    refuse(
      `${held.book.name} has no value to allocate: its positions are worth nothing, or are yields, other levels or cash, which stay as they are.`,
    );

  const bounds = boundsOf(held, movable, request);
  const units = movable.map((holding, i) => ({ ...holding, size: bounds[i].side * budget }));
  const { scale, ...moments } = momentsOf(today, units, fixed);
  const problem = {
    ...moments,
    lower: Float64Array.from(bounds, ({ lower }) => lower),
    upper: Float64Array.from(bounds, ({ upper }) => upper),
  };
  const { sizes, converged } =
    rule === 'min-es'
      ? await (await import('./min-es')).minEs(problem, daysOf(today.history, units, fixed, scale))
      : (rule === 'min-variance' ? minVariance : equalRisk)(problem);

  const gross = grossOf(held.holdings);
  const annual = (100 * Math.sqrt(held.daysPerYear)) / gross;
  const sized = (margin: number): Holding[] =>
    units.map((unit, i) => ({ ...unit, size: margin * sizes[i] * unit.size || 0 }));
  const chosen = sized(
    targetVolatility === null ? 1 : factorFor(today, sized(1), fixed, targetVolatility, annual),
  );
  const figures = ({ headline, volatility }: History): Allocation['before'] => ({
    ...headline,
    volatility,
    annualVolatility: annual * volatility,
  });
  return {
    rule,
    positions: chosen.map(({ name, size }, i) => ({
      instrument: name,
      current: movable[i].size,
      value: size,
      trade: size - movable[i].size,
    })),
    gross: grossOf([...chosen, ...fixed]),
    before: figures(today.history),
    after: figures(expose(market, [...chosen, ...fixed]).history),
    warnings: warningsOf(
      fixed,
      converged,
      rule === 'min-es' && today.history.tailDays().length < DAYS_PER_INSTRUMENT * units.length,
    ),
  };
}

/** One for each instrument, whatever its groups. */
function merged(holdings: Holding[]): Holding[] {
  const byName = new Map<string, Holding>();
  for (const holding of holdings) {
    const earlier = byName.get(holding.name);
    byName.set(holding.name, earlier ? { ...earlier, size: earlier.size + holding.size } : holding);
  }
  return [...byName.values()];
}

/** `scale` is the units' root mean square volatility, by which all are divided. */
function momentsOf(
  { joint, history }: Exposed,
  units: LinearPosition[],
  fixed: LinearPosition[],
): Pick<Problem, 'covariance' | 'fixed'> & { scale: number } {
  const { margins, next } = joint;
  const places = new Map(margins.map(({ factor }, place) => [factor, place]));
  const legs = units.map((unit) =>
    exposuresOf(unit).map(([factor, exposure]) => ({ at: places.get(factor) ?? 0, exposure })),
  );
  const count = units.length;
  const covariance = new Float64Array(count * count);
  for (let i = 0; i < count; i++)
    for (let j = 0; j < count; j++)
      for (const x of legs[i])
        for (const y of legs[j])
          covariance[i * count + j] +=
            x.exposure *
            y.exposure *
            margins[x.at].next *
            margins[y.at].next *
            next[x.at * margins.length + y.at];
  const variance = legs.reduce((sum, _, i) => sum + covariance[i * count + i], 0) / count || 1;
  const withFixed = covariancesWith(joint, inOrder(weightsOf(history.market, fixed), margins));
  return {
    scale: Math.sqrt(variance),
    covariance: covariance.map((value) => value / variance),
    fixed: Float64Array.from(
      legs,
      (own) => own.reduce((sum, { at, exposure }) => sum + exposure * withFixed[at], 0) / variance,
    ),
  };
}

/** The tail's days, each replayed at today's volatilities. */
function daysOf({ market }: History, units: LinearPosition[], fixed: LinearPosition[], scale: number): Day[] {
  const first = Math.max(0, market.count - TAIL_DAYS);
  return Array.from({ length: market.count - first }, (_, day) => {
    const moveOf = (factor: RiskFactor): number => {
      const { shocks, next } = market.marginFor(factor);
      return next * shocks[first + day];
    };
    return {
      profits: Float64Array.from(units, (unit) => profitOf(unit, moveOf) / scale),
      fixed: fixed.reduce((sum, stake) => sum + profitOf(stake, moveOf), 0) / scale,
    };
  });
}

/** The largest multiple of the chosen stakes that, with the fixed ones, has the target volatility. */
function factorFor(
  { joint, history }: Exposed,
  chosen: LinearPosition[],
  fixed: LinearPosition[],
  target: number,
  annual: number,
): number {
  const [x, y] = [chosen, fixed].map((stakes) => inOrder(weightsOf(history.market, stakes), joint.margins));
  const withChosen = covariancesWith(joint, x);
  const [own, cross, rest] = [dot(x, withChosen), dot(y, withChosen), dot(y, covariancesWith(joint, y))];
  if (!(own > 0) || history.isNegligible(Math.sqrt(own)))
    refuse('The new positions cancel, so no size gives them the target volatility.');
  const margin = (Math.sqrt(cross * cross + own * ((target / annual) ** 2 - rest)) - cross) / own;
  if (margin > 0) return margin;
  return refuse(
    `The positions that stay as they are have a volatility of ${(annual * Math.sqrt(rest)).toFixed(1)}% a year, so the book cannot come down to ${target}%. Raise the target.`,
  );
}

function warningsOf(fixed: Holding[], converged: boolean, isThin: boolean): Warning[] {
  const kept = listNames([...new Set(fixed.map(({ name }) => name))], { shown: 10 });
  return [
    ...(converged
      ? []
      : [
          warning(
            'allocation-not-converged',
            'The search ended before it had met the rule, so these values meet it only roughly. Instruments that cancel each other can cause this.',
          ),
        ]),
    ...(isThin
      ? [
          warning(
            'allocation-few-days',
            'The least ES rests on few bad days for so many instruments, and will not hold out of sample. Least variance is steadier.',
          ),
        ]
      : []),
    ...(fixed.length > 0
      ? [note('not-allocated', `Levels, cash and prices that never move stay as they are: ${kept}.`)]
      : []),
  ];
}
