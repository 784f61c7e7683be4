import { gapBetween, Shift } from './shift';

/** These averages are the mean of all days until there are so many, and then forget at that pace. */
const LEVEL_DAYS = 5040;
export const YEAR_DAYS = 250;
/** The start is read from the first days, and then counts as some days of its own. */
const START_WEIGHT = 150;
/** The square of the usual gap between the two, and Var(z²), until the series has shown its own. */
const FIRST_SQUARED_GAP = 0.01;
const FIRST_NOISE = 4;
/** A gap counts towards the usual one as at most twice it, so that a shift does not become usual. */
const LARGEST_SQUARED_GAP = 4;
/** A fall of the level is as likely as not where the gap is 2.6 times the usual one. */
const EVEN_SQUARED_GAP = 2.6 ** 2;
/** As the evidence of a fall grows by x, the year's average keeps 1 / (1 + RESTART x) of its days. */
const RESTART = 1.6;
/** The level since a shift has a standard error larger by this share, since its date is estimated too. */
const UNKNOWN_DATE = 0.25;

/** The long-run level of the variance and the last year's, with the evidence that it has moved for good. */
export class Levels {
  static readonly SIZE = 7 + Shift.SIZE;
  longRun = 0.5;
  days = 0.5;
  /** The variance of a day's square, in units of its expected value. */
  noise = 0.5;
  private readonly shift = new Shift();
  private yearMean = 0.5;
  /** The evidence of a slow fall, from 0 to 1. It has no twin, since a high year is mostly a crisis that passes. */
  private fallen = 0.5;
  private yearDays = 0.5;
  private usualSquaredGap = 0.5;

  /** The long-run level, or the year's as far as it has fallen, or the level since a shift. */
  get base(): number {
    return this.shifted(this.longRun + this.fallen * (this.yearMean - this.longRun));
  }

  /** The last year's level, or the level since a shift. */
  get year(): number {
    return this.shifted(this.yearMean);
  }

  /** The evidence that the long-run level no longer holds, from 0 to 1. */
  get moved(): number {
    return Math.max(this.fallen, this.shift.evidence);
  }

  /** The relative standard errors of the two averages, were their days independent. */
  get longRunError(): number {
    return Math.sqrt(this.noise / this.days);
  }

  get yearError(): number {
    const days = Math.min(this.days, 2 * this.yearDays);
    return Math.sqrt(this.noise / days) * (1 + UNKNOWN_DATE * this.shift.evidence);
  }

  startAt(level: number, isSettled: boolean): void {
    this.longRun = this.yearMean = level;
    this.shift.startAt(level);
    this.fallen = 0;
    this.days = isSettled ? LEVEL_DAYS : START_WEIGHT;
    this.yearDays = Math.min(this.days, YEAR_DAYS);
    this.noise = FIRST_NOISE;
    this.usualSquaredGap = FIRST_SQUARED_GAP;
  }

  /** `surprise` is the square over its expected value, less 1. `news` and `slow` are for the shift. */
  observe(square: number, surprise: number, news: number, slow: number): void {
    if (this.days < LEVEL_DAYS) this.days++;
    const weight = 1 / this.days;
    this.noise += weight * (surprise * surprise - this.noise);
    this.longRun += weight * (square - this.longRun);
    this.yearDays = Math.min(this.yearDays + 1, YEAR_DAYS);
    this.yearMean += (square - this.yearMean) / this.yearDays;
    const gap = gapBetween(this.yearMean, this.longRun);
    const usual = this.usualSquaredGap;
    this.usualSquaredGap += weight * (Math.min(gap * gap, LARGEST_SQUARED_GAP * usual) - usual);
    const seen = gap * gap;
    const even = EVEN_SQUARED_GAP * usual;
    const fallen = gap < 0 ? (seen * seen) / (seen * seen + even * even) : 0;
    if (fallen > this.fallen) this.yearDays /= 1 + RESTART * (fallen - this.fallen);
    this.fallen = fallen;
    this.shift.observe(news, slow, this.yearMean, this.days, usual);
  }

  save(states: Float64Array, at: number): void {
    states[at] = this.longRun;
    states[at + 1] = this.yearMean;
    states[at + 2] = this.fallen;
    states[at + 3] = this.days;
    states[at + 4] = this.noise;
    states[at + 5] = this.usualSquaredGap;
    states[at + 6] = this.yearDays;
    this.shift.save(states, at + 7);
  }

  restore(states: Float64Array, at: number): void {
    this.longRun = states[at];
    this.yearMean = states[at + 1];
    this.fallen = states[at + 2];
    this.days = states[at + 3];
    this.noise = states[at + 4];
    this.usualSquaredGap = states[at + 5];
    this.yearDays = states[at + 6];
    this.shift.restore(states, at + 7);
  }

  /** Moved towards the level since the shift by its evidence, in proportion, so that a faint crisis adds little. */
  private shifted(level: number): number {
    if (this.shift.evidence === 0) return level;
    const gap = this.shift.evidence * gapBetween(this.shift.factor * this.longRun, level);
    return (level * (1 + gap)) / (1 - gap);
  }
}
