// A market's holidays, learned from the days that its series lacked in past years.
import { DAY_MS, NO_DAY, toDay, weekday } from './days';
import { lunarYearBefore, LUNAR_CALENDARS } from './lunar';
import type { TradingRecord } from './record';

/** A date falls on the same day of the week again within so many years. */
const YEARS = 12;
/** A jubilee may move a holiday once. No rule survives more years in which the market was open. */
const MOST_MISSES = 1;
/** Carnival, Holy Week, Easter Monday, Ascension, Whit Monday and Corpus Christi. */
const FROM_EASTER = [-48, -47, -3, -2, 1, 39, 50, 60];
/** A market with so many midweek closures in two years that no solar rule explains may keep a lunar calendar. */
const UNEXPLAINED = 3;

/** Easter Sunday, by the Gregorian computus. */
export function easterOf(year: number): number {
  const century = Math.floor(year / 100);
  const skipped = century - (century >> 2) - Math.floor((8 * century + 13) / 25);
  const moon = (19 * (year % 19) + 15 + skipped) % 30;
  const isEarly = moon === 29 || (moon === 28 && year % 19 > 10);
  const fullMoon = toDay(year, 3, 21) + moon - Number(isEarly);
  return fullMoon + 7 - weekday(fullMoon);
}

function partsOf(day: number): [year: number, month: number, date: number] {
  const date = new Date(day * DAY_MS);
  return [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
}

/** New Year's Day and Christmas Day. */
const isWidespread = (month: number, date: number): boolean =>
  (month === 1 && date === 1) || (month === 12 && date === 25);

export class Holidays {
  private isLunar: boolean | undefined;

  private readonly lastYear: number;

  constructor(private readonly record: TradingRecord) {
    [this.lastYear] = partsOf(record.last);
  }

  /** Whether the market will be closed on a working day. A holiday may be missed, and is seldom made up. */
  has(day: number): boolean {
    return this.isSolar(day) || (this.mayBeLunar() && this.followsMoon(day));
  }

  private isSolar(day: number): boolean {
    return this.isOnDate(day) || this.isOnWeekday(day) || this.isOfEaster(day) || this.isInLieu(day);
  }

  /** Whether it was closed on its latest occasions, newest first: up to `most` of those that the record knows. */
  private closures(year: number, most: number, dayIn: (year: number) => number): boolean[] {
    const seen: boolean[] = [];
    for (let past = this.lastYear, open = 0; past > this.lastYear - YEARS; past--) {
      if (seen.length === most || open > MOST_MISSES) break;
      const day = past === year ? NO_DAY : dayIn(past);
      const wasClosed = this.record.wasClosed(day);
      if (wasClosed === false) open++;
      if (wasClosed !== null) seen.push(wasClosed);
      else if (day !== NO_DAY && day < this.record.first) break;
    }
    return seen;
  }

  private isOnDate(day: number): boolean {
    const [year, month, date] = partsOf(day);
    const seen = this.closures(year, 2, (past) => toDay(past, month, date));
    return seen.length >= (isWidespread(month, date) ? 1 : 2) && seen.every(Boolean);
  }

  /** Such as the third Monday of January, or the last of May. Around New Year, fixed dates only seem to be so. */
  private isOnWeekday(day: number): boolean {
    const [year, month, date] = partsOf(day);
    if ((month === 12 && date > 20) || (month === 1 && date < 8)) return false;
    const onOrAfter = (start: number): number => start + ((weekday(day) - weekday(start) + 7) % 7);
    const nth = (weeks: number) => (past: number) => onOrAfter(toDay(past, month, 1)) + 7 * weeks;
    const [fourth, last] = [nth(3), (past: number): number => onOrAfter(toDay(past, month + 1, 1) - 7)];
    const misses = (seen: boolean[]): number => seen.filter((wasClosed) => !wasClosed).length;
    const holds = (rule: typeof last, rival = rule): boolean => {
      if (rule(year) !== day) return false;
      const seen = this.closures(year, 6, rule);
      if (seen.length < 2 || misses(seen) > (seen.length === 6 ? MOST_MISSES : 0)) return false;
      return misses(this.closures(year, YEARS, rule)) <= misses(this.closures(year, YEARS, rival));
    };
    // The fourth is the last in most years, so the others decide between them.
    return date <= 21 ? holds(nth(Math.floor((date - 1) / 7))) : holds(fourth, last) || holds(last, fourth);
  }

  private isOfEaster(day: number): boolean {
    const [year] = partsOf(day);
    const offset = day - easterOf(year);
    if (!FROM_EASTER.includes(offset)) return false;
    const seen = this.closures(year, 2, (past) => easterOf(past) + offset);
    return seen.length > 0 && seen.every(Boolean);
  }

  /** A day off for a fixed holiday that falls on a weekend, as the market gave it when that last happened. */
  private isInLieu(day: number): boolean {
    return [-1, 1, 2].some((shift) => {
      const holiday = day - shift;
      if (!this.record.isRestDay(holiday) || !this.isOnDate(holiday)) return false;
      const [year, month, date] = partsOf(holiday);
      const [precedent] = this.closures(year, 1, (past) => {
        const earlier = toDay(past, month, date);
        return weekday(earlier) === weekday(holiday) ? earlier + shift : NO_DAY;
      });
      if (precedent !== undefined) return precedent;
      // A short record has not seen this one on a Sunday, and may have seen another.
      return shift === 1 && isWidespread(month, date) && this.hasGivenMondayInLieu();
    });
  }

  /** Whether the market has closed on a Monday after a fixed holiday, for no other reason. */
  private hasGivenMondayInLieu(): boolean {
    const { record } = this;
    return record
      .missingAfter(record.last - YEARS * 365)
      .some(
        (day) =>
          record.isRestDay(day - 1) &&
          !this.isOnDate(day) &&
          !this.isOnWeekday(day) &&
          !this.isOfEaster(day) &&
          this.isOnDate(day - 1),
      );
  }

  private mayBeLunar(): boolean {
    const { record } = this;
    if (this.isLunar !== undefined) return this.isLunar;
    // Most holidays fall on a Monday or a Friday by design, and a lunar one does so only by chance.
    const midweek = record
      .missingAfter(record.last - 730)
      .filter((day) => weekday(day) >= 2 && weekday(day) <= 4);
    const unexplained = (): number =>
      midweek.filter((day) => !this.isSolar(day) && record.wasClosed(day)).length;
    this.isLunar = midweek.length >= UNEXPLAINED && unexplained() >= UNEXPLAINED;
    return this.isLunar;
  }

  private followsMoon(day: number): boolean {
    return LUNAR_CALENDARS.some((calendar) => {
      let closures = 0;
      for (let past = day, years = 0; years < YEARS && closures < 5; years++) {
        past = lunarYearBefore(calendar, past);
        const wasClosed = this.record.wasClosed(past);
        if (wasClosed === false) return false;
        if (wasClosed) closures++;
        if (past < this.record.first) break;
      }
      return closures >= 2;
    });
  }
}
