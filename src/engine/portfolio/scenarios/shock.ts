import { Matrix, pseudoInverse } from 'ml-matrix';
import { InputError } from '../../errors';
import type { ResolvedBook } from '../holdings/resolved-book';
import type { RiskFactor } from '../market/risk-factor';
import type { Exposed } from '../risk/history';
import type { Scenario, Shock } from '../types';
import { outcomeOf } from './outcome';

/** Near copies that are shocked apart would otherwise send every other holding to a wild move. */
const SMALLEST_EIGENVALUE = 1e-4;
const LARGEST_MOVE = 1e6;

/** The others make the moves that tomorrow's covariances lead one to expect, given those that are shocked. */
export function shockScenario(
  held: ResolvedBook,
  { history: { market }, joint }: Exposed,
  shocks: Shock[],
  others: 'follow' | 'still',
): Scenario {
  if (shocks.length === 0) refuse('Name at least one instrument, and its move.');
  const moves = new Map<RiskFactor, number>();
  for (const { instrument, move } of shocks) {
    const factor = held.factor(instrument, 'The shock');
    if (moves.has(factor)) refuse(`${factor.name} is named twice. Give it one move.`);
    moves.set(factor, moveOf(factor, move));
  }
  const name = [...moves.keys()].map((factor, at) => `${factor.name}=${shocks[at].move}`).join(',');
  const shocked = [...moves]
    .map(([factor, move]) => ({ margin: market.marginFor(factor), move }))
    .filter(({ margin }) => margin.next > 0);
  if (others === 'follow' && shocked.length > 0) {
    const among = new Matrix(shocked.map((x) => shocked.map((y) => market.correlation(x.margin, y.margin))));
    const sizes = Matrix.columnVector(shocked.map(({ margin, move }) => move / margin.next));
    const pulls = pseudoInverse(among, SMALLEST_EIGENVALUE).mmul(sizes).to1DArray();
    for (const other of joint.margins) {
      if (moves.has(other.factor)) continue;
      const size = shocked.reduce(
        (sum, { margin }, at) => sum + pulls[at] * market.correlation(other, margin),
        0,
      );
      moves.set(other.factor, other.next * size);
    }
  }
  return {
    name,
    kind: 'shock',
    from: null,
    to: null,
    ...outcomeOf(held.holdings, (factor) => moves.get(factor) ?? 0),
    missing: [],
  };
}

function moveOf({ name, levelUnit, instrument: { last } }: RiskFactor, move: number): number {
  if (!(Math.abs(move) <= LARGEST_MOVE)) refuse(`The move of ${name} is not a usable number.`);
  if (levelUnit === 'plain') {
    if (last === null) refuse(`${name} has no last level to take a percentage of.`);
    return (Math.abs(last) * move) / 100;
  }
  if (levelUnit) return levelUnit === 'basis-points' ? 100 * move : move;
  if (move <= -100) refuse(`${name} cannot fall by ${-move}%. Give a move above -100.`);
  return Math.log1p(move / 100);
}

function refuse(reason: string): never {
  throw new InputError('bad-shock', `The shock: ${reason}`);
}
