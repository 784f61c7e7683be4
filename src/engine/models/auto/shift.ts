/** A move counts as at most this many times the slow average, so that a few wild days are no shift. */
const LARGEST_NEWS = 8;
/** A stretch lasts while its moves are on the whole beyond this multiple of the level before it, or its inverse. */
const RISE = 1.4;
const FALL = 0.7;
/** However long a stretch has lasted, about 500 ordinary days end it. */
const LARGEST_LEAD = 500;
/** A stretch's mean forgets at this pace, since the level may move again. */
const MEAN_DAYS = 500;
/** A stretch is evidence only as far as the slow average still bears it out, to within this factor. */
const SLACK = 1.3;
/** A long stretch counts as at most so many days, since a level that wanders is found away for years. */
const MOST_DAYS = 300;
/** A shift is as likely as not where its squared gap times its days is this many times the usual squared gap. */
const EVEN_DAYS = 1650;
/** Added to the usual one, since the best of all dates shows some gap even with no clustering. */
const CHANCE_SQUARED_GAP = 0.003;
/** The squared gap between the slow average and the year's: at first, and where clustering begins to hide a shift. */
const FIRST_SWING = 0.015;
const HIDING_SWING = 0.022;
const HIDDEN_SQUARED_GAP = 0.01;
const LARGEST_SWING = 6;
/** The evidence changes slowly, so it is weighed once in so many moves, and odds lower than these count as none. */
const WEIGHED_EVERY = 4;
const LEAST_ODDS = 0.01;

/** From −1 to 1, and about half of the log of their ratio. */
export const gapBetween = (one: number, other: number): number => (one - other) / (one + other);

const fourth = (value: number): number => value * value * value * value;

/** Page's cumulative sum: the moves since the variance last left its level in one direction. */
class Stretch {
  static readonly SIZE = 4;
  mean = 0.5;
  private lead = 0.5;
  private days = 0.5;
  private before = 0.5;

  constructor(private readonly bar: number) {}

  end(): void {
    this.lead = this.days = this.mean = this.before = 0;
  }

  observe(news: number, level: number): void {
    if (this.lead === 0) {
      this.days = 0;
      this.before = level;
    }
    const step = (news - this.bar * this.before) / ((this.bar - 1) * this.before);
    this.lead = Math.max(0, Math.min(LARGEST_LEAD, this.lead + step));
    this.mean += (news - this.mean) / Math.min(++this.days, MEAN_DAYS);
  }

  /** Its squared gap from the level before it, times the days that stand behind that gap. */
  strength(slow: number, allDays: number): number {
    if (this.lead === 0) return 0;
    const { mean, before, days } = this;
    const borneOut =
      this.bar > 1
        ? Math.max(before, Math.min(mean, slow * SLACK))
        : Math.min(before, Math.max(mean, slow / SLACK));
    const gap = gapBetween(borneOut, before);
    return (gap * gap) / (1 / days + 1 / Math.max(1, allDays - days) + 1 / MOST_DAYS);
  }

  save(states: Float64Array, at: number): void {
    states[at] = this.mean;
    states[at + 1] = this.lead;
    states[at + 2] = this.days;
    states[at + 3] = this.before;
  }

  restore(states: Float64Array, at: number): void {
    this.mean = states[at];
    this.lead = states[at + 1];
    this.days = states[at + 2];
    this.before = states[at + 3];
  }
}

/**
 * Dates a shift in the level, up or down, and measures the level since. It speaks only where the series' own
 * clustering could not have made such a stretch, so that the crisis of a traded price is not taken for one.
 */
export class Shift {
  static readonly SIZE = 5 + 2 * Stretch.SIZE;
  /** From 0 to 1. */
  evidence = 0.5;
  /** The level since the shift, over that of all days. */
  factor = 0.5;
  private meanNews = 0.5;
  private swing = 0.5;
  private unweighed = 0.5;
  private readonly rise = new Stretch(RISE);
  private readonly fall = new Stretch(FALL);

  startAt(level: number): void {
    this.evidence = this.unweighed = 0;
    this.factor = 1;
    this.meanNews = level;
    this.swing = FIRST_SWING;
    this.rise.end();
    this.fall.end();
  }

  /** `news` is a move's damped square, and `slow` the slow average of those before it. */
  observe(news: number, slow: number, year: number, days: number, usualSquaredGap: number): void {
    const { rise, fall } = this;
    const counted = Math.min(news, LARGEST_NEWS * slow);
    this.meanNews += (counted - this.meanNews) / days;
    rise.observe(counted, this.meanNews);
    fall.observe(counted, this.meanNews);
    if (++this.unweighed < WEIGHED_EVERY) return;

    this.unweighed = 0;
    const gap = gapBetween(slow, year);
    this.swing += (WEIGHED_EVERY * (Math.min(gap * gap, LARGEST_SWING * this.swing) - this.swing)) / days;
    const ofRise = rise.strength(slow, days);
    const ofFall = fall.strength(slow, days);
    const usual =
      usualSquaredGap + CHANCE_SQUARED_GAP + HIDDEN_SQUARED_GAP * fourth(this.swing / HIDING_SWING);
    const odds = fourth(Math.max(ofRise, ofFall) / (EVEN_DAYS * usual));
    this.evidence = Math.max(0, odds - LEAST_ODDS) / (1 + odds);
    this.factor = (ofRise > ofFall ? rise.mean : fall.mean) / this.meanNews;
  }

  save(states: Float64Array, at: number): void {
    states[at] = this.evidence;
    states[at + 1] = this.factor;
    states[at + 2] = this.meanNews;
    states[at + 3] = this.swing;
    states[at + 4] = this.unweighed;
    this.rise.save(states, at + 5);
    this.fall.save(states, at + 5 + Stretch.SIZE);
  }

  restore(states: Float64Array, at: number): void {
    this.evidence = states[at];
    this.factor = states[at + 1];
    this.meanNews = states[at + 2];
    this.swing = states[at + 3];
    this.unweighed = states[at + 4];
    this.rise.restore(states, at + 5);
    this.fall.restore(states, at + 5 + Stretch.SIZE);
  }
}
