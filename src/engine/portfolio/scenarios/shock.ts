import { pricersOf } from '../holdings/holdings';
import type { ResolvedBook } from '../holdings/resolved-book';
import type { CoMovement } from '../market/co-movement';
import type { RiskFactor } from '../market/risk-factor';
import { netExposures, oneScenario } from '../seam';
import type { Scenario, Shock } from '../types';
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
  const given = shocks.map((shock) => readShock(book, shock));
  const moves = new Map<RiskFactor, number>();
  for (const { factor, move } of given) {
    if (moves.has(factor)) refuse(`${factor.name} is named twice. Give it one move.`);
    moves.set(factor, move);
  }
  const leaders = [...moves.keys()];
  const missing: string[] = [];
  for (const factor of others === 'follow' ? netExposures(pricersOf(book.holdings)).keys() : []) {
    if (moves.has(factor)) continue;
    const slopes = coMovement.slopes(factor, leaders);
    if (slopes)
      moves.set(
        factor,
        slopes.reduce((sum, slope, at) => sum + slope * given[at].move, 0),
      );
    else if (!factor.isModelled) missing.push(factor.name);
  }
  return {
    name: given.map(({ name }, at) => `${name}=${shockText(shocks[at])}`).join(','),
    kind: 'shock',
    from: null,
    to: null,
    ...outcomeOf(
      book.holdings,
      oneScenario((factor) => moves.get(factor) ?? 0),
    ),
    missing,
    moves: given.map(({ description }) => description),
  };
}
