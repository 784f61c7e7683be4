// Correlations of standardised daily moves, for the heat map. No VaR rests on them.
import { isoDate } from '../../calendar/days';
import { products } from '../kernel';
import type { Correlations, PairHistory } from '../types';
import { spanOf, spansOn, type BookCalendar } from './calendar';
import { clusterOrder } from './cluster';
import { CoMovement } from './co-movement';
import { keyOf, type RiskFactor } from './risk-factor';

/** A correlation is half the long run's and half an exponential average's, in which the last day weighs a. */
export const CORRELATION_WEIGHTS = { a: 0.02, b: 0.96 };
const RECENT_SHARE = CORRELATION_WEIGHTS.a / (1 - CORRELATION_WEIGHTS.b);
const LONG_RUN_DAYS = 2520;
const RECENT_DAYS = 300;
/** One wild day, such as the end of a peg, would otherwise rule a correlation for a year. */
const LARGEST_RESIDUAL = 6;
/** With less weight than this on days in common, a pair's daily moves say too little. */
const FEWEST_DAYS = 10;

/** A factor's standardised residuals, and 0 on the days when it had no price. */
interface Sample {
  residuals: Float64Array;
  closed: number[];
  calendarKey: string;
}

export function correlationsOf(factors: RiskFactor[], calendar: BookCalendar): Correlations {
  const size = factors.length;
  if (size === 0) return { names: [], values: [] };
  const days = calendar.days.slice(-LONG_RUN_DAYS - 1);
  const samples = factors.map((factor) => sampleOf(factor, days, calendar.daysPerYear));
  const matrix = pairwise(samples);
  const recent = pairwise(samples.map(recentPart));
  const weekly = new CoMovement(calendar);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) {
      const longRun = matrix[i * size + j];
      matrix[i * size + j] = matrix[j * size + i] = Number.isNaN(longRun)
        ? weekly.correlation(factors[i], factors[j])
        : blend(longRun, recent[i * size + j]);
    }
    matrix[i * size + i] = 1;
  }
  const order = clusterOrder(matrix, size);
  return {
    names: order.map((i) => factors[i].name),
    values: order.map((i) => order.map((j) => matrix[i * size + j])),
  };
}

/** From the first day on which both had a price. */
export function pairHistory(first: RiskFactor, second: RiskFactor, calendar: BookCalendar): PairHistory {
  const days = calendar.days.slice(-LONG_RUN_DAYS - 1);
  const [x, y] = [first, second].map((factor) => sampleOf(factor, days, calendar.daysPerYear));
  const daily = pairwise([x, y])[2];
  const longRun = Number.isNaN(daily) ? new CoMovement(calendar).correlation(first, second) : daily;
  const closed = new Set([...x.closed, ...y.closed]);
  const { b } = CORRELATION_WEIGHTS;
  const history: PairHistory = { dates: [], values: [], longRun };
  let [xx, yy, xy] = [0, 0, 0];
  x.residuals.forEach((u, t) => {
    const v = y.residuals[t];
    const weight = closed.has(t) ? 0 : 1;
    [xx, yy, xy] = [b * xx + weight * u * u, b * yy + weight * v * v, b * xy + u * v];
    if (days[t + 1] <= Math.max(first.origin, second.origin)) return;
    history.dates.push(isoDate(days[t + 1]));
    history.values.push(blend(longRun, correlation(xy, xx, yy)));
  });
  return history;
}

const blend = (longRun: number, recent: number): number =>
  Number.isNaN(recent) ? longRun : longRun + RECENT_SHARE * (recent - longRun);

const correlation = (xy: number, xx: number, yy: number): number =>
  Math.min(xx, yy) > FEWEST_DAYS / 4 ? Math.max(-1, Math.min(1, xy / Math.sqrt(xx * yy))) : NaN;

function sampleOf(factor: RiskFactor, days: Int32Array, daysPerYear: number): Sample {
  const spans = spansOn(factor, days);
  if (spanOf(factor, daysPerYear) > 1) spans.fill(0);
  const { volatilities } = factor.filteredTo(days[days.length - 1]);
  const residuals = new Float64Array(spans.length);
  const closed: number[] = [];
  for (let t = 0, at = factor.countBy(days[0]); t < spans.length; t++) {
    let [move, variance] = [0, 0];
    for (; factor.days[at] <= days[t + 1]; at++) {
      move += factor.moves[at] / factor.scale;
      variance += volatilities[at] * volatilities[at];
    }
    if (spans[t] === 0) closed.push(t);
    else if (variance > 0)
      residuals[t] = Math.max(-LARGEST_RESIDUAL, Math.min(LARGEST_RESIDUAL, move / Math.sqrt(variance)));
  }
  return { residuals, closed, calendarKey: keyOf(closed) };
}

/** The last days, each times the root of its weight. */
function recentPart({ residuals, closed, calendarKey }: Sample): Sample {
  const first = Math.max(0, residuals.length - RECENT_DAYS);
  const recent = residuals.slice(first);
  for (let t = recent.length - 1, root = 1; t >= 0; t--, root *= Math.sqrt(CORRELATION_WEIGHTS.b))
    recent[t] *= root;
  return { residuals: recent, closed: closed.filter((t) => t >= first).map((t) => t - first), calendarKey };
}

/** The lower triangle, each pair over the days on which both were open. NaN where those are too few. */
function pairwise(samples: Sample[]): Float64Array {
  const size = samples.length;
  const matrix = products(samples.map(({ residuals }) => residuals));
  const squares = samples.map(() => new Map<string, number>());
  const squaresBeside = (i: number, { closed, calendarKey }: Sample): number => {
    const sum =
      squares[i].get(calendarKey) ??
      closed.reduce((rest, t) => rest - samples[i].residuals[t] ** 2, matrix[i * size + i]);
    squares[i].set(calendarKey, sum);
    return sum;
  };
  for (let i = 0; i < size; i++)
    for (let j = 0; j < i; j++)
      matrix[i * size + j] = correlation(
        matrix[i * size + j],
        squaresBeside(i, samples[j]),
        squaresBeside(j, samples[i]),
      );
  return matrix;
}
