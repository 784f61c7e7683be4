import { addScaled } from '../../numerics/sum';
import type { LevelUnit } from '../../types';
import type { RiskFactor } from '../market/risk-factor';
import type { Exposure, Pricer, ScenarioSet } from '../seam';

/** A size in one series, and the exchange rates that carry it into the book's currency. */
export interface LinearPosition {
  /** Null for cash. */
  factor: RiskFactor | null;
  /** In the book's currency: the value, or for a level the P&L when it rises by one. */
  size: number;
  rates: { factor: RiskFactor; power: number }[];
}

export const isLevel = ({ factor }: LinearPosition): boolean => Boolean(factor?.levelUnit);
export const basisPointOf = (unit: LevelUnit): number => (unit === 'basis-points' ? 1 : 0.01);

export function linearPricer(position: LinearPosition): Pricer {
  return {
    value: isLevel(position) ? null : position.size,
    exposures: exposuresOf(position),
    isLinear: true,
    addPnl: (scenarios, pnl) => addPnl(position, scenarios, pnl),
  };
}

/** A level has no value for an exchange rate to act on, so that rate moves only its P&L. */
function exposuresOf(position: LinearPosition): Exposure[] {
  const { factor, size, rates } = position;
  const isYield = factor?.levelUnit && factor.levelUnit !== 'plain';
  const own: Exposure[] = factor ? [{ factor, cause: isYield ? 'rate' : 'price', exposure: size }] : [];
  const value = isLevel(position) ? 0 : size;
  return [
    ...own,
    ...rates.map((rate): Exposure => ({
      factor: rate.factor,
      cause: 'currency',
      exposure: value * rate.power,
    })),
  ];
}

function addPnl(position: LinearPosition, scenarios: ScenarioSet, pnl: Float64Array): void {
  const { factor, size, rates } = position;
  const own = factor && scenarios.movesOf(factor);
  if (own && rates.length === 0 && own.length > 1)
    return addScaled(pnl, size, factor.levelUnit ? own : simpleReturnsOf(own));
  const currencies = rates.map((rate) => scenarios.movesOf(rate.factor));
  const isPrice = !isLevel(position);
  for (let at = 0; at < pnl.length; at++) {
    const move = own ? own[at] : 0;
    let currency = 0;
    for (let leg = 0; leg < rates.length; leg++) currency += rates[leg].power * currencies[leg][at];
    pnl[at] += size * (isPrice ? Math.expm1(move + currency) : move * Math.exp(currency));
  }
}

/** The same past days are replayed for every what-if, and the exponentials would be most of its cost. */
const simpleReturns = new WeakMap<Float64Array, Float64Array>();

function simpleReturnsOf(moves: Float64Array): Float64Array {
  let returns = simpleReturns.get(moves);
  if (!returns) {
    returns = new Float64Array(moves.length);
    for (let at = 0; at < moves.length; at++) returns[at] = Math.expm1(moves[at]);
    simpleReturns.set(moves, returns);
  }
  return returns;
}
