import { pricersOf } from '../holdings/holdings';
import type { ResolvedBook } from '../holdings/resolved-book';
import type { CoMovement } from '../market/co-movement';
import type { RiskFactor } from '../market/risk-factor';
import { netExposures, oneScenario } from '../seam';
import type { Scenario, Shock } from '../types';
import { readContractShocks } from './contract-shocks';
import { outcomeOf } from './outcome';
import { readShock, refuse } from './shock-move';
import { shockText } from './shock-text';

/** A shock is a large move over days, so the others follow it by their regression on it over two weeks. */
export function shockScenario(
  book: ResolvedBook,
  coMovement: CoMovement,
  shocks: Shock[],
  others: 'follow' | 'still',
): Scenario {
  if (shocks.length === 0) refuse('Name at least one instrument, and its move.');
  const wide = readContractShocks(book, shocks);
  const named = new Map(
    shocks.filter((shock) => !wide.descriptions.has(shock)).map((shock) => [shock, readShock(book, shock)]),
  );
  const given = [...named.values()];
  const moves = new Map<RiskFactor, number>();
  for (const { factor, move } of given) {
    if (moves.has(factor)) refuse(`${factor.name} is named twice. Give it one move.`);
    moves.set(factor, move);
  }
  for (const { factor, move } of wide.tenors) if (!moves.has(factor)) moves.set(factor, move);
  const [leaders, leads] = [[...moves.keys()], [...moves.values()]];
  const missing: string[] = [];
  for (const factor of others === 'follow' && leaders.length > 0
    ? netExposures(pricersOf(book.holdings)).keys()
    : []) {
    if (moves.has(factor) || wide.settled.has(factor)) continue;
    const slopes = coMovement.slopes(factor, leaders);
    if (slopes)
      moves.set(
        factor,
        slopes.reduce((sum, slope, at) => sum + slope * leads[at], 0),
      );
    else if (!factor.isModelled) missing.push(factor.name);
  }
  return {
    name: shocks
      .map((shock) => `${named.get(shock)?.name ?? shock.instrument.trim()}=${shockText(shock)}`)
      .join(','),
    kind: 'shock',
    from: null,
    to: null,
    ...outcomeOf(book.holdings, {
      ...oneScenario((factor) => moves.get(factor) ?? 0),
      volatilityShift: wide.volatilityShift,
      interestShift: wide.interestShift,
    }),
    missing,
    moves: shocks.map((shock) => named.get(shock)?.description ?? wide.descriptions.get(shock) ?? ''),
  };
}
