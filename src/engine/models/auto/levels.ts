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

/** The long-run level of the variance and the last year's, with the evidence that it has fallen for good. */
export class Levels {
  static readonly SIZE = 7;
  longRun = 0.5;
  year = 0.5;
  /** From 0 to 1. A rise is not looked for, since in traded prices a high year is mostly a crisis that passes. */
  fallen = 0.5;
  days = 0.5;
  /** The variance of a day's square, in units of its expected value. */
  noise = 0.5;
  private yearDays = 0.5;
  private usualSquaredGap = 0.5;

  /** The long-run level, or the year's as far as it has fallen. */
  get base(): number {
    return this.longRun + this.fallen * (this.year - this.longRun);
  }

  /** The relative standard errors of the two averages, were their days independent. */
  get longRunError(): number {
    return Math.sqrt(this.noise / this.days);
  }

  get yearError(): number {
    return Math.sqrt(this.noise / Math.min(this.days, 2 * this.yearDays));
  }

  startAt(level: number, isSettled: boolean): void {
    this.longRun = this.year = level;
    this.fallen = 0;
    this.days = isSettled ? LEVEL_DAYS : START_WEIGHT;
    this.yearDays = Math.min(this.days, YEAR_DAYS);
    this.noise = FIRST_NOISE;
    this.usualSquaredGap = FIRST_SQUARED_GAP;
  }

  /** `surprise` is the square over its expected value, less 1. */
  observe(square: number, surprise: number): void {
    if (this.days < LEVEL_DAYS) this.days++;
    const weight = 1 / this.days;
    this.noise += weight * (surprise * surprise - this.noise);
    this.longRun += weight * (square - this.longRun);
    this.yearDays = Math.min(this.yearDays + 1, YEAR_DAYS);
    this.year += (square - this.year) / this.yearDays;
    const gap = (this.year - this.longRun) / (this.year + this.longRun);
    const usual = this.usualSquaredGap;
    this.usualSquaredGap += weight * (Math.min(gap * gap, LARGEST_SQUARED_GAP * usual) - usual);
    const seen = gap * gap;
    const even = EVEN_SQUARED_GAP * usual;
    const fallen = gap < 0 ? (seen * seen) / (seen * seen + even * even) : 0;
    if (fallen > this.fallen) this.yearDays /= 1 + RESTART * (fallen - this.fallen);
    this.fallen = fallen;
  }

  save(states: Float64Array, at: number): void {
    states[at] = this.longRun;
    states[at + 1] = this.year;
    states[at + 2] = this.fallen;
    states[at + 3] = this.days;
    states[at + 4] = this.noise;
    states[at + 5] = this.usualSquaredGap;
    states[at + 6] = this.yearDays;
  }

  restore(states: Float64Array, at: number): void {
    this.longRun = states[at];
    this.year = states[at + 1];
    this.fallen = states[at + 2];
    this.days = states[at + 3];
    this.noise = states[at + 4];
    this.usualSquaredGap = states[at + 5];
    this.yearDays = states[at + 6];
  }
}
