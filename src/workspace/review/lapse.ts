// A decision is about a value. Once the file gives another, the decision lapses and the question is open again.
import { isMove } from '../../findings/acceptance';
import type { Acceptance } from '../../findings/types';
import type { Correction, ImportedSeries } from '../../imports/types';
import { countBefore, roundingError } from '../merge/keyed-series';

/** What has been settled about the single days of an instrument. */
export interface Decisions {
  corrections: Correction[];
  accepted: Acceptance[];
  marketDays: string[];
}

/** -1 for a day that the series lacks. An undated series has its steps for days, as `#1974`. */
function placeOf({ kind, dates, values }: ImportedSeries, day: string): number {
  if (!dates) {
    const place = Number(day.slice(1)) - (kind === 'return' ? 1 : 0);
    return place < values.length ? place : -1;
  }
  const place = countBefore(dates, day);
  return dates[place] === day ? place : -1;
}

/** The nearest place in that direction whose day is not excluded, or -1. */
function neighbourOf(
  series: ImportedSeries,
  place: number,
  direction: 1 | -1,
  excluded: Set<string>,
): number {
  let next = place + direction;
  while (excluded.has(series.dates?.[next] ?? '')) next += direction;
  return next < series.values.length ? next : -1;
}

/** The log return into the first day on or after `date`. */
function logMove({ kind, unit, returns, dates, values }: ImportedSeries, date: string): number {
  const place = countBefore(dates ?? [], date);
  if (kind !== 'return') return Math.log(values[place] / values[place - 1]);
  const move = values[place] / (unit === 'decimal' ? 1 : 100);
  return returns === 'simple' ? Math.log1p(move) : move;
}

const excludedBy = (corrections: Correction[]): Set<string> =>
  new Set(corrections.flatMap(({ kind, date }) => (kind === 'exclude' ? date : [])));

/** Two versions of a history. Rounding is no change, and nor is a rescaling of prices for a dividend or a split. */
class Restatement {
  private rounding?: (value: number) => number;

  constructor(
    private readonly before: ImportedSeries,
    private readonly after: ImportedSeries,
    private readonly excluded: Set<string>,
  ) {}

  keepsValue(day: string): boolean {
    const [old, fresh] = [placeOf(this.before, day), placeOf(this.after, day)];
    if (old < 0 || fresh < 0) return old === fresh;
    const [was, is] = [this.before.values[old], this.after.values[fresh]];
    if (was === is || Math.abs(was - is) <= this.error(was)) return true;
    if (this.after.kind !== 'price') return false;
    return ([-1, 1] as const).some((direction) => this.keepsStep(old, fresh, direction, this.excluded));
  }

  /** `stillExcluded` are the days that the new version leaves out. */
  keepsMove(day: string, stillExcluded: Set<string>): boolean {
    const [old, fresh] = [placeOf(this.before, day), placeOf(this.after, day)];
    if (old <= 0 || fresh <= 0 || this.after.kind === 'return') return this.keepsValue(day);
    return this.keepsStep(old, fresh, -1, stillExcluded);
  }

  /** Whether it is still the same history, to judge by a few moves from all over it. */
  keepsMostMoves(): boolean {
    const { dates, values } = this.before;
    const days = [0.2, 0.4, 0.6, 0.8, 1]
      .map((share) => Math.floor(share * (values.length - 1)))
      .map((place) => dates?.[place] ?? `#${place}`);
    return days.filter((day) => this.keepsMove(day, this.excluded)).length > days.length / 2;
  }

  /** A dividend may change the move a little. The file has allowed for the split once half of it has gone. */
  keepsSplit(date: string, ratio: number): boolean {
    const change = logMove(this.after, date) - logMove(this.before, date);
    return !(Math.abs(change) > Math.abs(Math.log(ratio)) / 2);
  }

  private keepsStep(old: number, fresh: number, direction: 1 | -1, stillExcluded: Set<string>): boolean {
    const { before, after } = this;
    const [was, is] = [before.values[old], after.values[fresh]];
    const wasBeside = before.values[neighbourOf(before, old, direction, this.excluded)];
    const isBeside = after.values[neighbourOf(after, fresh, direction, stillExcluded)];
    if (was === is && wasBeside === isBeside) return true;
    const isPrice = after.kind === 'price';
    const change = isPrice ? Math.log(is / isBeside / (was / wasBeside)) : is - isBeside - (was - wasBeside);
    const errors = [was, is, wasBeside, isBeside].map((value) => this.error(value) / (isPrice ? value : 1));
    return Math.abs(change) <= errors.reduce((sum, error) => sum + error);
  }

  private error(value: number): number {
    return (this.rounding ??= roundingError(this.before.values, this.after.values))(value);
  }
}

/** The decisions that still hold for the history as it is now, and a note for the log on each of the user's that lapsed. */
export function carryDecisions(
  before: ImportedSeries,
  after: ImportedSeries,
  decisions: Decisions,
): { decisions: Decisions; notes: string[] } {
  const restatement = new Restatement(before, after, excludedBy(decisions.corrections));
  const notes: string[] = [];
  const holds = (isKept: boolean, note: string): boolean => {
    if (!isKept) notes.push(note);
    return isKept;
  };
  const corrections = decisions.corrections.filter((correction) => {
    const { date } = correction;
    if (correction.kind === 'split') {
      const note = `The file now allows for the split of ${date}, so your adjustment was dropped.`;
      return holds(restatement.keepsSplit(date, correction.ratio), note);
    }
    // A day whose row is faulty is never stored, and only its exclusion lets the file be read.
    const isKept = placeOf(after, date) < 0 || restatement.keepsValue(date);
    return holds(isKept, `The file has a new value for ${date}, so that day is no longer excluded.`);
  });
  const excluded = excludedBy(corrections);
  const accepted = decisions.accepted.filter((acceptance) => {
    const { date } = acceptance;
    if (date === null)
      return holds(
        restatement.keepsMostMoves(),
        `The history has changed, so the finding "${acceptance.code}" is checked again.`,
      );
    const isKept = isMove(acceptance) ? restatement.keepsMove(date, excluded) : restatement.keepsValue(date);
    return holds(isKept, `The values that you accepted for ${date} have changed, so they are checked again.`);
  });
  const marketDays = decisions.marketDays.filter((day) => restatement.keepsMove(day, excluded));
  return { decisions: { corrections, accepted, marketDays }, notes };
}
