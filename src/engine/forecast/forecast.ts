import { calendarOf } from '../calendar';
import { keyHorizons, spansOf } from '../calendar/periods';
import { residualProbabilities, RESIDUALS } from '../innovations/residual-grid';
import { innovationOf } from '../models/places';
import { evenNormals } from '../numerics/even-normals';
import { memoised } from '../numerics/memo';
import { weightedRows } from '../numerics/rows';
import { moments } from '../numerics/statistics';
import { dateOf } from '../series';
import type { Posterior, ReturnSeries } from '../types';
import { bandOf, centredOn, DrawOrder } from './band';
import { centralEnsemble, type Ensemble, wideEnsemble } from './ensemble';
import { Paths } from './paths';
import type { Band, Forecast, Term } from './types';

const PATHS = 1024;
const TABLE_LENGTH = 4096;
const NODES = RESIDUALS.map((_, node) => node);

const levelErrorsFor = memoised((seed: number) => evenNormals(1, PATHS, seed));

/**
 * Where the root mean square of the returns over each horizon will fall, from simulated paths. `stateFactors` has,
 * for each horizon, what the errors of the state multiply its volatility by in some equally likely draws.
 */
function realisedRanges(
  ensemble: Ensemble,
  horizons: number[],
  seed: number,
  stateFactors: Float64Array[] | null,
): Term['realised'][] {
  if (horizons.length === 0) return [];
  const { layout, draws, count } = ensemble;
  const distribution = innovationOf(layout, moments(draws, layout.size).centre);
  const table = new Uint8Array(weightedRows(NODES, residualProbabilities(distribution), TABLE_LENGTH));
  const perDraw = Math.ceil(PATHS / count);
  const paths = new Paths(table, horizons[horizons.length - 1], seed);
  const squares = new Float64Array(horizons.length * PATHS);
  for (let first = 0; first < PATHS; first += perDraw) {
    paths.run(ensemble.recursion(first / perDraw), Math.min(perDraw, PATHS - first), (before) =>
      horizons.forEach((days, term) => squares.set(paths.meanSquares(days), term * PATHS + first + before)),
    );
  }
  const errors = levelErrorsFor(seed);
  return horizons.map((horizon, term) => {
    const spread = layout.variance.levelUncertainty?.(horizon) ?? 0;
    const factors = stateFactors?.[term];
    const { q05, q25, q50, q75, q95 } = bandOf(
      errors.map((z, path) => {
        const factor = factors ? factors[Math.floor((path * factors.length) / PATHS)] : 1;
        return factor * Math.sqrt(squares[term * PATHS + path] * Math.exp(spread * (z - spread / 2)));
      }),
    );
    return { q05, q25, q50, q75, q95 };
  });
}

export const HORIZON_DAYS = 252;

type LongRunBands = Pick<Forecast, 'longRunVolatility' | 'halfLifeDays' | 'persistence'>;
type Outlook = LongRunBands & { days: Band[]; terms: Band[] };

/** In brief, `days` holds only the key horizons. */
export function forecastVolatility(
  posterior: Posterior,
  series: ReturnSeries,
  days: number,
  isBrief = false,
): Forecast {
  const calendar = calendarOf(series.dates, posterior.count);
  const horizons = spansOf(calendar.daysPerYear).flatMap(({ horizon }) => (horizon <= days ? horizon : []));
  const shown = isBrief
    ? keyHorizons(calendar.daysPerYear).filter((horizon) => horizon <= days)
    : Array.from({ length: days }, (_, day) => day + 1);
  const centre = centralEnsemble(posterior, series);
  const wide = wideEnsemble(posterior, series);
  const { termDraws, ...spread } = outlookOf(wide, days, shown, horizons);
  let outlook: Outlook = spread;
  if (hasOwnCentre(wide, centre)) outlook = around(outlookOf(centre, days, shown, horizons), outlook);
  const dates = calendar.next(days);
  const stateFactors =
    wide.errors && termDraws.map((draws, term) => draws.map((draw) => draw / outlook.terms[term].mean));
  const ranges = realisedRanges(centre, horizons, posterior.method.seed, stateFactors);
  return {
    asOf: dateOf(series, posterior.count - 1),
    daysPerYear: calendar.daysPerYear,
    ...outlook,
    days: shown.map((horizon, row) => ({ horizon, date: dates[horizon - 1], volatility: outlook.days[row] })),
    terms: horizons.map((horizon, index) => ({
      horizon,
      volatility: outlook.terms[index],
      realised: ranges[index],
    })),
  };
}

/** The posterior mean of √E[h] for each day ahead, from few draws: a forecast's centre without its bands. */
export function expectedVolatilities(posterior: Posterior, series: ReturnSeries, days: number): number[] {
  const ensemble = centralEnsemble(posterior, series);
  const variances = new Float64Array(days);
  const means = Array<number>(days).fill(0);
  for (let index = 0; index < ensemble.count; index++) {
    ensemble.recursion(index).project(variances);
    for (let day = 0; day < days; day++) means[day] += Math.sqrt(variances[day]) / ensemble.count;
  }
  return means;
}

/** Maximum likelihood forecasts from its estimate, and a state's errors widen an interval without moving its centre. */
const hasOwnCentre = (wide: Ensemble, centre: Ensemble): boolean =>
  centre.count === 1 || wide.errors !== null;

function around(point: Outlook, spread: Outlook): Outlook {
  const both = (key: 'longRunVolatility' | 'halfLifeDays'): Band | null =>
    point[key] && spread[key] && centredOn(spread[key], point[key].q50);
  const each = (key: 'days' | 'terms'): Band[] =>
    spread[key].map((band, index) => centredOn(band, point[key][index].mean));
  return {
    days: each('days'),
    terms: each('terms'),
    longRunVolatility: both('longRunVolatility'),
    halfLifeDays: both('halfLifeDays'),
    persistence: centredOn(spread.persistence, point.persistence.q50),
  };
}

/** `shown` are the days that get a band, and `horizons` those that end a term. Both ascend, to `days` at most. */
function outlookOf(
  ensemble: Ensemble,
  days: number,
  shown: number[],
  horizons: number[],
): Outlook & { termDraws: Float64Array[] } {
  const { count } = ensemble;
  const variances = new Float64Array(days);
  const daily = new Float64Array(shown.length * count);
  const overTerms = new Float64Array(horizons.length * count);
  for (let index = 0; index < count; index++) {
    ensemble.recursion(index).project(variances, ensemble.errors?.[index]);
    putDays(variances, shown, daily, index, count);
    putTerms(variances, horizons, overTerms, index, count);
  }
  const rowOf = (rows: Float64Array, row: number): Float64Array =>
    rows.subarray(row * count, (row + 1) * count);
  const termDraws = horizons.map((_, row) => rowOf(overTerms, row));
  const ranking = new DrawOrder(count);
  return {
    days: shown.map((day, row) =>
      day - (shown[row - 1] ?? 0) > 1 ? bandOf(rowOf(daily, row)) : ranking.band(rowOf(daily, row)),
    ),
    terms: termDraws.map(bandOf),
    termDraws,
    ...longRunOf(ensemble),
  };
}

function putDays(
  variances: Float64Array,
  shown: number[],
  rows: Float64Array,
  column: number,
  width: number,
): void {
  for (let row = 0; row < shown.length; row++)
    rows[row * width + column] = Math.sqrt(variances[shown[row] - 1]);
}

function putTerms(
  variances: Float64Array,
  horizons: number[],
  rows: Float64Array,
  column: number,
  width: number,
): void {
  for (let row = 0, day = 0, total = 0; row < horizons.length; row++) {
    for (const end = horizons[row]; day < end; day++) total += variances[day];
    rows[row * width + column] = Math.sqrt(total / day);
  }
}

export function longRunOf(ensemble: Ensemble): LongRunBands {
  const persistences = new Float64Array(ensemble.count);
  const levels: number[] = [];
  const halfLives: number[] = [];
  for (let index = 0; index < ensemble.count; index++) {
    const { persistence, variance } = ensemble.recursion(index).longRun(ensemble.errors?.[index]);
    persistences[index] = persistence;
    // Closer to 1 than this, an estimate is on the bound and its level is rounding error.
    if (persistence > 1 - 1e-7 || !(variance < 1e100)) continue;
    levels.push(Math.sqrt(variance));
    halfLives.push(-Math.LN2 / Math.log(persistence));
  }
  const stationary = levels.length > ensemble.count / 2;
  return {
    longRunVolatility: stationary ? bandOf(levels) : null,
    halfLifeDays: stationary ? bandOf(halfLives) : null,
    persistence: bandOf(persistences),
  };
}

/** The next day's credible interval. */
export function nextVolatility(wide: Ensemble, centre: Ensemble): Band {
  const band = bandOf(wide.volatilities());
  return hasOwnCentre(wide, centre) ? centredOn(band, bandOf(centre.volatilities()).mean) : band;
}
