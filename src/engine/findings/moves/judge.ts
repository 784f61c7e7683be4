import type { Posterior } from '../../types';
import type { Warning } from '../types';
import { estimateEffect, measureEffect, movesVar, movesYear, volatilityWithout, type Effect } from './effect';
import { effectInWords, mostTelling, tellOf, tellOfMarket, type MovedSeries } from './sentences';
import { FRESH, HEAVY, HISTORY, isWorthTelling, MEMORY, spotMoves, type Move } from './spot';

export interface MoveCase extends MovedSeries {
  posterior: Posterior;
  /** The dates of moves that other instruments shared. */
  marketDays?: string[];
  /** The dates of moves that the user has found right. */
  acceptedDays?: string[];
  /** The findings of the day before. With them, nothing is fitted but to look again at an open warning. */
  previous?: Warning[];
}

/** A recent move is weighed if it alone changes the next volatility by more than this. */
const FELT = 0.04;
/** Updates measure an open warning's effect anew once in so many steps, and estimate it in between. */
const STEPS_BETWEEN_REFITS = 5;
/** `auto` gives one day a limited weight, which suits a fault, and may not suit the break of a peg. */
const DAMPED = { sigmas: 15, steps: 10 };
const FADED = "It no longer matters to today's figures.";

/** The suspect moves of a series, each judged by what it does to today's figures. */
export function moveFindings(given: MoveCase): Warning[] {
  const { posterior, series, marketDays = [], acceptedDays = [] } = given;
  const isAmong = (days: string[], { date, index }: Move): boolean => days.includes(date ?? `#${index + 1}`);
  const moves = spotMoves(series, posterior.count).filter(
    (move) => isWorthTelling(move) || isAmong(acceptedDays, move),
  );
  const open = moves.filter((move) => !isAmong(marketDays, move) && !isAmong(acceptedDays, move));
  const judged = new Map(groupsOf(given, open).flatMap((group) => judge(given, group)));
  const findings = moves.flatMap((move): Warning[] => {
    if (isAmong(acceptedDays, move))
      return [{ ...tellOf(given, move, 'note', caveatOf(given, move)), accepted: true }];
    if (isAmong(marketDays, move)) return move.age < FRESH ? [tellOfMarket(given, move)] : [];
    return [judged.get(move) ?? tellOf(given, move, 'note', FADED)];
  });
  return mostTelling(given, findings);
}

function caveatOf({ posterior }: MoveCase, { sigmas, age, steps }: Move): string {
  const isDamped =
    posterior.model.variance === 'auto' && steps === 1 && sigmas > DAMPED.sigmas && age < DAMPED.steps;
  return isDamped
    ? 'If it is real, the VaR may be too low, since the model limits the weight of any one day.'
    : '';
}

function previousOf({ previous }: MoveCase, { code, size }: Move): Warning | undefined {
  return previous?.find((found) => found.code === code && found.figures?.move === size);
}

/**
 * The moves that may matter: those that today's volatility still feels, and the others if they weigh
 * enough to bend the parameters. Each group is judged as one, since one fault can mask another.
 */
function groupsOf(given: MoveCase, moves: Move[]): Move[][] {
  const { posterior, series } = given;
  const open = moves.filter((move) => previousOf(given, move)?.severity !== 'note');
  const recent = open.filter(({ age }) => age < MEMORY);
  const calm = recent.length > 0 ? volatilityWithout(posterior, series, recent) : NaN;
  const felt = recent.filter((move) => {
    if (isGlaring(move)) return true;
    const others = recent.filter((other) => other !== move);
    return Math.abs(Math.log(volatilityWithout(posterior, series, others) / calm)) > FELT;
  });
  const rest = open.filter((move) => !felt.includes(move) && move.weight >= HEAVY / 10);
  const isHeavy = rest.reduce((sum, { weight }) => sum + weight, 0) >= HEAVY;
  return [felt, isHeavy ? rest : []].filter((group) => group.length > 0);
}

function judge(given: MoveCase, group: Move[]): [Move, Warning][] {
  const effect = effectOf(given, group);
  if (!effect) return group.map((move) => [move, tellOf(given, move, 'warning', caveatOf(given, move))]);
  const words = effectInWords(given, effect, group.length - 1);
  return group.map((move) => [
    move,
    matters(effect, group)
      ? tellOf(given, move, 'warning', `${words} ${caveatOf(given, move)}`.trim(), effect)
      : tellOf(given, move, 'note', `${words} That is too little to doubt the figures.`, effect),
  ]);
}

/** A fresh split, or a move that outweighs the series, bends the fit even where the VaR comes out the same. */
const isGlaring = ({ age, weight, code }: Move): boolean =>
  age < FRESH && (weight >= HEAVY || code === 'possible-split');

/** A jump that has stood for a year and looks like no fault is history, and must do more to be doubted. */
function matters(effect: Effect, group: Move[]): boolean {
  if (group.some(isGlaring)) return true;
  const isHistory = group.every(({ age, steps, ratio }) => age >= MEMORY && steps === 1 && ratio === null);
  const times = isHistory ? HISTORY : 1;
  return movesVar(effect, times) || movesYear(effect, times);
}

/** A warning is neither raised nor put to rest on an estimate, which rests on parameters that the move has bent. */
function effectOf(given: MoveCase, group: Move[]): Effect | null {
  const { posterior, series, previous } = given;
  if (previous) {
    const earlier = group.map((move) => previousOf(given, move)).find((found) => found !== undefined);
    if (earlier && posterior.count % STEPS_BETWEEN_REFITS !== 0) {
      const estimate = estimateEffect(posterior, series, group, earlier.figures);
      if (estimate && matters(estimate, group)) return estimate;
    }
  }
  return measureEffect(posterior, series, group);
}
