import { variance } from '../../numerics/statistics';
import type { RiskFigure } from '../../risk/types';
import type { Posterior } from '../../types';
import type { BookCalendar } from '../market/calendar';
import type { Filtered } from '../market/filter';
import { FilteredScenarios } from '../market/filtered-scenarios';
import type { RiskFactor } from '../market/risk-factor';
import type { Pricer } from '../seam';
import type { TailRisk } from '../types';
import { headlineOf, type RiskAt } from './measures';
import type { PnlDistribution } from './pnl-distribution';
import { PnlModel } from './pnl-model';
import { Replay } from './replay';
import { Revaluation } from './revaluation';

/** Below this share of the book's days, the days that count are weekdays. */
const WEEKDAY_SHARE = 0.85;

/** The risk of some positions at the calendar's last close: the one route for a book, a part of it and a what-if. */
export class BookModel {
  readonly replay: Replay;
  readonly pnlModel: PnlModel;
  readonly filtered: FilteredScenarios;
  readonly day: number;
  readonly headline: TailRisk;
  private readonly distributions = new Map<number, PnlDistribution>();
  private readonly revaluations = new Map<number, Revaluation>();
  private nextVolatility?: ReturnType<PnlModel['volatility']>;

  constructor(
    readonly pricers: Pricer[],
    readonly calendar: BookCalendar,
    readonly seed: number,
  ) {
    const day = (this.day = calendar.days[calendar.days.length - 1]);
    this.replay = new Replay(pricers, calendar);
    const { history, dominant } = this.replay;
    this.pnlModel = new PnlModel(this.replay, dominant?.factor.posteriorOn(day) ?? null);
    this.filtered = new FilteredScenarios(history, (factor) => this.filteredOf(factor));
    this.headline = headlineOf(this.riskOver(1));
  }

  /** Of the next day's P&L. */
  get volatility(): number {
    if (!this.replay.isLinear) return Math.sqrt(variance(this.revaluation(1).pnl));
    return (this.nextVolatility ??= this.pnlModel.volatility()).mean;
  }

  /** The standard deviation of the logarithm of the volatility. Null without a fit. */
  get uncertainty(): number | null {
    return (this.nextVolatility ??= this.pnlModel.volatility()).uncertainty;
  }

  /** A coin makes a book count calendar days, though its weekends may be too quiet to be days of the model. */
  get stepsPerYear(): number {
    const { daysPerYear } = this.calendar;
    const { days, count } = this.replay.history;
    return daysPerYear === 365 && count < WEEKDAY_SHARE * (days[count] - days[0]) ? 252 : daysPerYear;
  }

  /** The factor's own fit, where this model rests on it. */
  posteriorOf(factor: RiskFactor): Posterior | null {
    return this.replay.usesOwnModel(factor) ? factor.posteriorOn(this.day) : null;
  }

  /** The volatility of the factor's next move after the close of `day`, which is the model's own or an earlier one. */
  volatilityOf(factor: RiskFactor, day = this.day): number {
    return factor.scale * this.filteredOf(factor).volatilities[factor.countBy(day)];
  }

  /** The same model of other positions. */
  of(pricers: Pricer[], calendar = this.calendar): BookModel {
    return new BookModel(pricers, calendar, this.seed);
  }

  /** The positions are left untraded over each horizon. */
  figures(horizons: number[], levels: number[]): RiskFigure[] {
    return horizons.flatMap((horizon) => {
      const riskAt = this.riskOver(horizon);
      return levels.map((level) => ({ horizon, level, ...riskAt(level) }));
    });
  }

  revaluation(horizon: number): Revaluation {
    const steps = this.stepsIn(horizon);
    const found =
      this.revaluations.get(steps) ??
      new Revaluation(
        this.pricers,
        this.replay.history.exposures,
        steps === 1 ? this.filtered.nextDay(this.day) : this.filtered.over(steps, this.seed),
        this.distribution(steps),
      );
    this.revaluations.set(steps, found);
    return found;
  }

  private filteredOf(factor: RiskFactor): Filtered {
    return factor.filteredTo(this.day, this.posteriorOf(factor));
  }

  /** Linear positions need no scenarios: their P&L is the one that the model was fitted to. */
  private riskOver(horizon: number): RiskAt {
    if (!this.replay.isLinear) return this.revaluation(horizon).riskAt;
    const distribution = this.distribution(this.stepsIn(horizon));
    return (level) => distribution.riskAt(level);
  }

  private distribution(steps: number): PnlDistribution {
    const found = this.distributions.get(steps) ?? this.pnlModel.forecast(steps, this.seed);
    this.distributions.set(steps, found);
    return found;
  }

  private stepsIn(horizon: number): number {
    return Math.max(1, Math.round((horizon * this.stepsPerYear) / this.calendar.daysPerYear));
  }
}
