// The `auto` model, fitted to a book's own replayed P&L.
import { MessageError } from '../../errors';
import { centralEnsemble } from '../../forecast/ensemble';
import { volatilityDraws } from '../../forecast/margin';
import { fitFirst } from '../../inference/fit';
import type { Innovation } from '../../innovations/types';
import { mean } from '../../numerics/statistics';
import { predictiveTails } from '../../risk';
import { NextReturn } from '../../risk/next-return';
import type { LossSign, Tail } from '../../risk/types';
import type { Posterior, ReturnSeries } from '../../types';
import { filter, type Filtered } from '../market/filter';
import { PnlDistribution, scaledTail, type Forecaster } from './pnl-distribution';
import type { Replay } from './replay';
import { TailDistribution } from './tail-distribution';

/** The standardised residuals of the last ten years give a second view of the one-day tail. */
const TAIL_DAYS = 2520;
/** The fitted distribution counts as this many days beside them. */
const FITTED_WEIGHT = 1250;
/** A lag's correlation counts only as far as it stands out from this many standard errors. */
const LAG_ERRORS = 1.5;
const LARGEST_LAG = 0.45;
const LARGEST_LAGGED_RESIDUAL = 4;

type Tails = Forecaster['tail'];

/** A series with a fit. `scale` turns it into the book's P&L on the model's scale, and is negative for a short. */
interface Fitted {
  posterior: Posterior;
  series: ReturnSeries;
  scale: number;
}

export class PnlModel {
  /** The book's P&L over its root mean square. */
  readonly series: ReturnSeries;
  /** Null where the days are too few or too flat for a fit, or where one instrument's own fit says all. */
  readonly posterior: Posterior | null;
  readonly filtered: Filtered;
  /** The P&L over its volatility, on the last known days on which it moved. */
  readonly residuals: Float64Array;
  readonly residualDays: number[];
  readonly lagCorrelation: number;
  /** The own fit of an instrument that is nearly all of the book, so that a book of one has that one's figures. */
  readonly own: (Fitted & { weight: number; filtered: Filtered }) | null;
  private readonly empirical = new Map<LossSign, TailDistribution>();
  private readonly tails = new Map<string, Tail>();

  /** `ownPosterior` is that of the replay's dominant factor, if it has one. */
  constructor(
    readonly replay: Replay,
    ownPosterior: Posterior | null,
  ) {
    const { history, values, size, dominant } = replay;
    const { count, known, days } = history;
    this.series = { name: 'P&L', dates: null, values: Array.from(values, (value) => value / (size || 1)) };
    this.own = dominant &&
      ownPosterior && {
        ...dominant,
        posterior: ownPosterior,
        series: dominant.factor.instrument.series,
        filtered: dominant.factor.filteredTo(Math.max(days[count], history.knownDay), ownPosterior),
      };
    this.posterior = size > 0 && this.own?.weight !== 1 ? fitOrNull(this.series, known) : null;
    this.filtered = filter(this.series, this.posterior, count, known);
    const { volatilities } = this.filtered;
    this.residualDays = [...values.subarray(0, known).keys()]
      .filter((t) => values[t] !== 0 && volatilities[t] > 0)
      .slice(-TAIL_DAYS);
    this.residuals = Float64Array.from(this.residualDays, (t) => this.series.values[t] / volatilities[t]);
    this.lagCorrelation = lagCorrelationOf(this.residuals);
  }

  get converged(): boolean {
    return this.posterior?.converged ?? true;
  }

  /** The next day's volatility: its posterior mean, and the standard deviation of its logarithm where there is a fit. */
  volatility(): { mean: number; uncertainty: number | null } {
    const ofFit = ({ posterior, series, scale }: Fitted): [number, number] => {
      const logs = volatilityDraws(posterior, series).map(Math.log);
      const centre = mean(logs);
      const next = mean(centralEnsemble(posterior, series).volatilities());
      return [Math.abs(scale) * next, Math.sqrt(mean(logs.map((log) => (log - centre) ** 2))) || 0];
    };
    const { fitted, own, replay } = this;
    const [book, bookUncertainty] = fitted ? ofFit(fitted) : [this.volatilityOn(replay.history.count), null];
    if (!own) return { mean: book, uncertainty: bookUncertainty };
    const [alone, ownUncertainty] = ofFit(own);
    return {
      mean: this.mix(book, alone),
      uncertainty: this.mix(bookUncertainty ?? ownUncertainty, ownUncertainty),
    };
  }

  /** Of the P&L over the days after the last, with the uncertainty of the parameters. */
  forecast(horizon: number, seed: number): PnlDistribution {
    const { fitted, own, lagCorrelation } = this;
    const next = this.volatilityOn(this.replay.history.count);
    const lagged = Math.sqrt(1 + (2 * lagCorrelation * (horizon - 1)) / horizon);
    return this.distribution({
      fitted: fitted && predictive({ ...fitted, scale: lagged * fitted.scale }, horizon, seed),
      empirical: horizon === 1 || !fitted ? this.empiricalTails(next * lagged * Math.sqrt(horizon)) : null,
      own: own && predictive(own, horizon, seed),
    });
  }

  /** Of the P&L of the history's day t, as forecast at the close of `day`, at the estimate of the parameters. */
  forecastOn(
    t: number,
    day: number,
    calendarEffect: number,
  ): { distribution: PnlDistribution; volatility: number } {
    const { own, filtered, replay } = this;
    const book = calendarEffect * this.volatilityOn(t);
    const at = replay.dominant?.factor.countBy(day) ?? 0;
    const [alone, drift] = [own?.filtered.volatilities, own?.filtered.means].map((values) =>
      own && values ? calendarEffect * own.scale * values[Math.min(at, values.length - 1)] : 0,
    );
    const distribution = this.distribution({
      fitted: filtered.distribution ? this.distributionTails('book', filtered.distribution, book, 0) : null,
      empirical: this.empiricalTails(book),
      own: own?.filtered.distribution
        ? this.distributionTails('own', own.filtered.distribution, alone, drift)
        : null,
    });
    return { distribution, volatility: this.mix(book, Math.abs(alone)) };
  }

  /** The distribution of the standardised residuals: of losses with a sign of −1, and of gains with 1. */
  residualTail(sign: LossSign = -1): TailDistribution {
    const found =
      this.empirical.get(sign) ?? new TailDistribution(this.residuals.map((value) => sign * value).sort());
    this.empirical.set(sign, found);
    return found;
  }

  private get fitted(): Fitted | null {
    const { posterior, series, replay } = this;
    return posterior && { posterior, series, scale: replay.size };
  }

  private volatilityOn(t: number): number {
    return this.replay.size * this.filtered.volatilities[t];
  }

  private mix(book: number, own: number): number {
    return book + (this.own?.weight ?? 0) * (own - book);
  }

  private distribution(views: Record<'fitted' | 'empirical' | 'own', Tails | null>): PnlDistribution {
    const { fitted, empirical, own } = views;
    const ownWeight = this.own?.weight ?? 0;
    const days = this.residuals.length;
    const empiricalShare = !fitted ? 1 : empirical ? days / (days + FITTED_WEIGHT) : 0;
    const weighted: [Tails | null, number][] = [
      [fitted, (1 - ownWeight) * (1 - empiricalShare)],
      [empirical, (1 - ownWeight) * empiricalShare],
      [own, ownWeight],
    ];
    const forecasters = weighted.flatMap(([tail, weight]) => (tail && weight > 0 ? { weight, tail } : []));
    return new PnlDistribution(this.replay.size > 0 ? forecasters : [], this.replay.curvature);
  }

  private empiricalTails(volatility: number): Tails {
    return (probability, sign) =>
      scaledTail(
        this.remember(`residuals ${probability} ${sign}`, () => {
          const residuals = this.residualTail(sign);
          const shortfall = residuals.shortfall(probability);
          return { threshold: residuals.quantile(probability), mean: (transform) => transform(shortfall) };
        }),
        volatility,
      );
  }

  private distributionTails(name: string, distribution: Innovation, scale: number, drift: number): Tails {
    return (probability, sign) => {
      const side = sideOf(sign, scale);
      const tail = this.remember(`${name} ${probability} ${side}`, () =>
        NextReturn.standard(distribution).tail(probability, side),
      );
      return scaledTail(tail, Math.abs(scale), sign * drift);
    };
  }

  private remember(key: string, calculate: () => Tail): Tail {
    const tail = this.tails.get(key) ?? calculate();
    this.tails.set(key, tail);
    return tail;
  }
}

const sideOf = (sign: LossSign, scale: number): LossSign => (sign * scale < 0 ? -1 : 1);

export function predictive({ posterior, series, scale }: Fitted, horizon: number, seed: number): Tails {
  const sides = new Map<LossSign, ReturnType<typeof predictiveTails>>();
  return (probability, sign) => {
    const side = sideOf(sign, scale);
    const tails = sides.get(side) ?? predictiveTails(centralEnsemble(posterior, series), side, seed);
    sides.set(side, tails);
    // 1 − (1 − 0.99) is not 0.99, and the effort that a level gets has thresholds.
    return scaledTail(tails(horizon, Number((1 - probability).toPrecision(12))), Math.abs(scale));
  };
}

/** The mean is zero, since a choice between means would make the VaR jump with a small trade. */
function fitOrNull(series: ReturnSeries, count: number): Posterior | null {
  try {
    return fitFirst(series, count, { variance: 'auto', mean: 'zero' });
  } catch (error) {
    if (error instanceof MessageError) return null;
    throw error;
  }
}

/** Markets that close at different hours, and smoothed prices, carry part of a day's news into the next. */
function lagCorrelationOf(residuals: Float64Array): number {
  const centre = mean(residuals);
  let [cross, squares, previous] = [0, 0, 0];
  for (const residual of residuals) {
    const current = Math.max(-LARGEST_LAGGED_RESIDUAL, Math.min(LARGEST_LAGGED_RESIDUAL, residual - centre));
    cross += current * previous;
    squares += current * current;
    previous = current;
  }
  const correlation = cross / squares;
  const kept = 1 - LAG_ERRORS ** 2 / (residuals.length * correlation ** 2);
  return kept > 0 ? Math.max(-LARGEST_LAG, Math.min(LARGEST_LAG, kept * correlation)) : 0;
}
