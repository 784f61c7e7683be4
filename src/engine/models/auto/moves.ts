import { INPUT_NAMES, type Observations } from '../../observations';
import type { ModelSpec } from '../../types';
import { Averages, FIRST_MOVES } from './averages';
import * as slots from './slots';

/** Room for days that are yet to come. */
const SPARE_DAYS = 256;

/** The columns of observations that a model reads. */
const readBy = ({ inputs }: ModelSpec, observations: Observations): (Float64Array | undefined)[] => [
  observations.returns,
  ...(inputs?.length ? INPUT_NAMES.map((name) => observations[name]) : []),
];

const kindOf = ({ mean, inputs }: ModelSpec): string => `${mean} ${inputs?.join() ?? ''}`;

/** One pass over a history: for each move its day and the kernel's columns, and the averages after the last day. */
class Moves {
  readonly averages: Averages;
  readonly width: number;
  readonly days: Int32Array;
  readonly columns: Float64Array;
  count = 0;
  private readonly kind: string;
  /** Copies of what was read, since a caller may reuse its arrays. */
  private readonly read: (Float64Array | undefined)[];
  private daysRead = 0;

  constructor(model: ModelSpec, observations: Observations) {
    const capacity = observations.returns.length + SPARE_DAYS;
    this.averages = new Averages(model).startOn(observations.returns);
    this.width = model.inputs?.length ? slots.ALL_COLUMNS : slots.CLOSE_COLUMNS;
    this.days = new Int32Array(capacity);
    this.columns = new Float64Array(capacity * this.width);
    this.kind = kindOf(model);
    this.read = readBy(model, observations).map((column) => column && new Float64Array(capacity));
  }

  /** Whether these observations begin with those that were read, and would start the averages as they did. */
  canGoOnTo(model: ModelSpec, observations: Observations): boolean {
    const { daysRead } = this;
    const { length } = observations.returns;
    const hasSameStart = length === daysRead || (length > daysRead && this.count >= FIRST_MOVES);
    return (
      hasSameStart &&
      length <= this.days.length &&
      kindOf(model) === this.kind &&
      readBy(model, observations).every((column, index) => beginAlike(column, this.read[index], daysRead))
    );
  }

  goOnTo(model: ModelSpec, observations: Observations): this {
    const { averages, daysRead } = this;
    const { returns } = observations;
    for (let day = daysRead; day < returns.length; day++) {
      const isMove = returns[day] !== 0;
      if (isMove) this.putAverages();
      averages.observe(returns[day], observations, day);
      if (!isMove) continue;
      this.putNews();
      this.days[this.count++] = day;
    }
    readBy(model, observations).forEach((column, index) => {
      if (column) this.read[index]?.set(column.subarray(daysRead, returns.length), daysRead);
    });
    this.daysRead = returns.length;
    return this;
  }

  private putAverages(): void {
    const { averages, columns, width } = this;
    const { base, year } = averages.levels;
    const at = this.count * width;
    columns[at + slots.LEVEL] = base;
    columns[at + slots.SHIFT] = year - base;
    columns[at + slots.SLOW] = averages.slow;
    if (width === slots.CLOSE_COLUMNS) return;
    columns[at + slots.SLOW_EXCESS] = averages.slowExcess;
    columns[at + slots.IMPLIED] = averages.freshness * averages.implied;
    columns[at + slots.FRESHNESS] = averages.freshness;
  }

  private putNews(): void {
    const { columns, width } = this;
    const { news, excess, isFall } = this.averages;
    const at = this.count * width;
    columns[at + slots.NEWS] = news;
    columns[at + slots.FALL] = news * Number(isFall);
    if (width === slots.ALL_COLUMNS) columns[at + slots.EXCESS] = excess;
  }
}

function beginAlike(one: Float64Array | undefined, other: Float64Array | undefined, length: number): boolean {
  if (!one || !other) return one === other;
  for (let day = 0; day < length; day++)
    if (one[day] !== other[day] && !(Number.isNaN(one[day]) && Number.isNaN(other[day]))) return false;
  return true;
}

let latest: Moves | undefined;

/**
 * A fit, an update and a summary each ask for the same history several times, or for it and a day more, so the
 * last pass is kept and carried on. The next call may change what this one gave.
 */
export function movesOf(model: ModelSpec, observations: Observations): Readonly<Moves> {
  if (!latest?.canGoOnTo(model, observations)) latest = new Moves(model, observations);
  return latest.goOnTo(model, observations);
}
