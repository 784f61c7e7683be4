import { dayOf, isoDate, weekday } from './days';

/** A missing day is a closure if the series has so many values within ten days of it, and otherwise a gap. */
const NEIGHBOURS = { days: 10, values: 7 };

/** On which past days a daily series' market was open. */
export class TradingRecord {
  readonly first: number;
  readonly last: number;

  constructor(
    private readonly dates: string[],
    private readonly count: number,
    /** By day of the week, Sunday first. */
    private readonly week: boolean[],
  ) {
    this.first = dayOf(dates[0]);
    this.last = dayOf(dates[count - 1]);
  }

  isRestDay(day: number): boolean {
    return !this.week[weekday(day)];
  }

  /** Null where the record cannot tell: on a weekend, in a long gap, and beyond either end. */
  wasClosed(day: number): boolean | null {
    if (day < this.first || day > this.last || this.isRestDay(day)) return null;
    const place = this.countBefore(day);
    if (dayOf(this.dates[place]) === day) return false;
    const around = this.countBefore(day + NEIGHBOURS.days + 1) - this.countBefore(day - NEIGHBOURS.days);
    return around >= NEIGHBOURS.values ? true : null;
  }

  /** The working days after `from` that have no value. */
  missingAfter(from: number): number[] {
    const missing: number[] = [];
    let day = Math.max(from, this.first);
    for (let place = this.countBefore(day); place < this.count; place++, day++)
      for (const next = dayOf(this.dates[place]); day < next; day++)
        if (!this.isRestDay(day)) missing.push(day);
    return missing;
  }

  private countBefore(day: number): number {
    const date = isoDate(day);
    let low = 0;
    let high = this.count;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.dates[middle] < date) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
