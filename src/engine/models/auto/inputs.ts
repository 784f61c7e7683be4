import { INPUT_NAMES, type InputColumns } from '../../observations';
import type { InputName } from '../../types';
import { Calibration } from './calibration';
import { damped } from './damping';

/** A range or a realised variance is far less noisy than a squared return, so it is damped sooner. */
const MEASURE_KNEE = 3;
/** The share of its weight that an implied volatility keeps for each day without a new one. */
const STALE = 0.8;
/** An implied variance further than this factor from the current variance is taken for a fault. */
const IMPLIED_REACH = 25;

/** Puts a day's range, realised variance and implied volatility on the scale of its squared return. */
export class Inputs {
  static readonly SIZE = 3 + 3 * Calibration.SIZE;
  /** The last implied variance over the current variance of its day, so that a stale one moves with the market. */
  impliedRatio = 0.5;
  /** 1 on a day with an implied volatility, and then fading to 0. */
  freshness = 0.5;
  /** The last day's implied variance as it was given, which the next move is measured against. */
  private quoted = NaN;
  private readonly calibrations: Record<InputName, Calibration> = {
    range: new Calibration(),
    realised: new Calibration(),
    implied: new Calibration(),
  };

  constructor(private readonly used: InputName[]) {
    this.impliedRatio = this.freshness = 0;
  }

  /** The day's variance by its realised variance, or else its range, or else its damped square `news`. */
  measure(news: number, current: number, columns: InputColumns | undefined, day: number): number {
    if (this.quoted > 0) this.calibrations.implied.observe(news / current, this.quoted / current);
    const range = this.rescaled('range', columns?.range?.[day], news, current);
    const realised = this.rescaled('realised', columns?.realised?.[day], news, current);
    return realised || range || news;
  }

  /** Takes in the implied volatility at a close. `current` has taken in that day's return. */
  quote(volatility: number, current: number): void {
    const variance = this.used.includes('implied') ? volatility * volatility : NaN;
    const ratio = (variance * this.calibrations.implied.ratio) / current;
    const isFault = ratio > IMPLIED_REACH || ratio < 1 / IMPLIED_REACH;
    this.quoted = isFault ? NaN : variance;
    if (ratio > 0 && !isFault) {
      this.impliedRatio = ratio;
      this.freshness = 1;
    } else {
      this.freshness = this.freshness < 1e-6 ? 0 : STALE * this.freshness;
    }
  }

  save(states: Float64Array, at: number): void {
    states[at] = this.impliedRatio;
    states[at + 1] = this.freshness;
    states[at + 2] = this.quoted || 0;
    INPUT_NAMES.forEach((name, index) =>
      this.calibrations[name].save(states, at + 3 + index * Calibration.SIZE),
    );
  }

  restore(states: Float64Array, at: number): void {
    this.impliedRatio = states[at];
    this.freshness = states[at + 1];
    this.quoted = states[at + 2];
    INPUT_NAMES.forEach((name, index) =>
      this.calibrations[name].restore(states, at + 3 + index * Calibration.SIZE),
    );
  }

  /** NaN where the day has no such measure, or too few days have had one. */
  private rescaled(name: InputName, value: number | undefined, news: number, current: number): number {
    if (!value || !this.used.includes(name)) return NaN;
    const calibration = this.calibrations[name];
    const { ratio } = calibration;
    const measure = damped(value * ratio, current, MEASURE_KNEE);
    calibration.observe(news / current, (measure / ratio || value) / current);
    return measure;
  }
}
