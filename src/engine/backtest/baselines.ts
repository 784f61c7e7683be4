import type { Period } from '../calendar/periods';
import { normalCdf, normalLogDensity, normalQuantile } from '../numerics/normal';
import { meanSquare } from '../numerics/statistics';
import type { ScoredDay } from './assess';
import { countUpTo } from './count-up-to';

/** The latest values of a series in ascending order, moved on without sorting again. */
export class SortedWindow {
  values: Float64Array;
  private readonly room: Float64Array;

  constructor(size: number, first: number[]) {
    this.room = new Float64Array(size);
    this.room.set(first);
    this.values = this.room.subarray(0, first.length).sort();
  }

  /** `leaving` is the oldest value, and is read only once the window is full. */
  move(entering: number, leaving: number): void {
    const { room } = this;
    if (this.values.length < room.length) this.values = room.subarray(0, this.values.length + 1);
    else {
      const after = countUpTo(room, leaving);
      room.copyWithin(after - 1, after);
    }
    const last = this.values.length - 1;
    room[last] = Infinity;
    const place = countUpTo(this.values, entering);
    room.copyWithin(place + 1, place, last);
    room[place] = entering;
  }
}

type BaselineForecast = Omit<ScoredDay, 'date'>;

const EWMA_DECAY = 0.94;
export const HISTORICAL_DAYS = 250;

export const BASELINES = [
  { name: 'ewma', label: () => `EWMA (λ = ${EWMA_DECAY})`, forecast: ewmaForecasts },
  {
    name: 'historical',
    label: (period: Period) => `Historical simulation (${HISTORICAL_DAYS} ${period}s)`,
    forecast: historicalForecasts,
  },
] as const;

/** RiskMetrics: normal returns of mean zero. It starts from the mean square of the days before `first`. */
export function ewmaForecasts(returns: number[], first: number, levels: number[]): BaselineForecast[] {
  const unitRisk = levels.map((level) => {
    const quantile = -normalQuantile(1 - level);
    return { level, var: quantile, es: Math.exp(normalLogDensity(quantile)) / (1 - level) };
  });
  const variances = [meanSquare(returns.slice(0, first))];
  returns.forEach((value, day) =>
    variances.push(EWMA_DECAY * variances[day] + (1 - EWMA_DECAY) * value ** 2),
  );
  return returns.slice(first).map((value, i) => {
    const variance = variances[first + i];
    const volatility = Math.sqrt(variance);
    // After unchanged prices alone the volatility is zero, and one more of them would be 0 / 0.
    const z = value === 0 ? 0 : value / volatility;
    return {
      return: value,
      variance,
      volatility,
      risk: unitRisk.map((unit) => ({
        level: unit.level,
        var: unit.var * volatility,
        es: unit.es * volatility,
      })),
      logScore: normalLogDensity(z) - Math.log(volatility),
      probability: normalCdf(z),
    };
  });
}

/** Tomorrow as one of the last 250 days, or of as many as there are. */
export function historicalForecasts(
  returns: number[],
  first: number,
  levels: number[],
  days = HISTORICAL_DAYS,
): BaselineForecast[] {
  const window = new SortedWindow(days, returns.slice(Math.max(0, first - days), first));
  return returns.slice(first).map((value, i) => {
    const sorted = window.values;
    const variance = meanSquare(sorted);
    const day = {
      return: value,
      variance,
      volatility: Math.sqrt(variance),
      risk: levels.map((level) => ({
        level,
        var: -quantile(sorted, 1 - level),
        es: -tailMean(sorted, 1 - level),
      })),
      logScore: null,
      probability: distribution(sorted, value),
    };
    window.move(value, returns[first + i - days]);
    return day;
  });
}

/**
 * The kth of n values stands at k / (n + 1), the chance that a new one falls below it. The more usual
 * (k − 1) / (n − 1) would give 1.4% exceptions at 99% on a steady series, and flatter the model beside it.
 */
function quantile(sorted: Float64Array, probability: number): number {
  const position = Math.max(0, (sorted.length + 1) * probability - 1);
  const below = Math.floor(position);
  return sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
}

/** The inverse of `quantile`. Beyond either end, it is the middle of the probability that is left. */
function distribution(sorted: Float64Array, value: number): number {
  const above = countUpTo(sorted, value);
  const steps = sorted.length + 1;
  if (above === 0) return 0.5 / steps;
  if (above === sorted.length) return 1 - 0.5 / steps;
  return (above + (value - sorted[above - 1]) / (sorted[above] - sorted[above - 1])) / steps;
}

/** The mean of the lowest share, in which the last value counts in part. */
function tailMean(sorted: Float64Array, share: number): number {
  const size = sorted.length * share;
  let sum = 0;
  for (let i = 0; i < size; i++) sum += Math.min(1, size - i) * sorted[i];
  return sum / size;
}
