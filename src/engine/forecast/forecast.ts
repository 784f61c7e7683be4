import { calendarOf } from '../calendar';
import { spansOf } from '../calendar/periods';
import { dateOf } from '../series';
import type { Posterior, ReturnSeries } from '../types';
import { bandOf, centredOn, Ranking } from './band';
import { centralEnsemble, type Ensemble, wideEnsemble } from './ensemble';
import { realisedRanges } from './realised';
import type { Band, Forecast } from './types';

export const HORIZON_DAYS = 252;

type LongRunBands = Pick<Forecast, 'longRunVolatility' | 'halfLifeDays' | 'persistence'>;
type Outlook = LongRunBands & { days: Band[]; terms: Band[] };

export function forecastVolatility(posterior: Posterior, series: ReturnSeries, days: number): Forecast {
  const calendar = calendarOf(series.dates, posterior.count);
  const horizons = spansOf(calendar.daysPerYear).flatMap(({ horizon }) => (horizon <= days ? horizon : []));
  const centre = centralEnsemble(posterior, series);
  let outlook = outlookOf(wideEnsemble(posterior, series), days, horizons);
  if (posterior.method.method === 'mle') outlook = around(outlookOf(centre, days, horizons), outlook);
  const dates = calendar.next(days);
  const ranges = realisedRanges(centre, horizons, posterior.method.seed);
  return {
    asOf: dateOf(series, posterior.count - 1),
    daysPerYear: calendar.daysPerYear,
    ...outlook,
    days: outlook.days.map((volatility, index) => ({ horizon: index + 1, date: dates[index], volatility })),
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

/** Maximum likelihood forecasts from its estimate, with bands from the estimate's sampling law. */
function around(point: Outlook, spread: Outlook): Outlook {
  const both = (key: 'longRunVolatility' | 'halfLifeDays'): Band | null =>
    point[key] && spread[key] && centredOn(spread[key], point[key].mean);
  const each = (key: 'days' | 'terms'): Band[] =>
    spread[key].map((band, index) => centredOn(band, point[key][index].mean));
  return {
    days: each('days'),
    terms: each('terms'),
    longRunVolatility: both('longRunVolatility'),
    halfLifeDays: both('halfLifeDays'),
    persistence: centredOn(spread.persistence, point.persistence.mean),
  };
}

function outlookOf(ensemble: Ensemble, days: number, horizons: number[]): Outlook {
  const { count } = ensemble;
  const variances = new Float64Array(count * days);
  for (let index = 0; index < count; index++)
    ensemble.recursion(index).project(variances.subarray(index * days, (index + 1) * days));
  const totals = new Float64Array(count);
  const volatilities = new Float64Array(count);
  const ranking = new Ranking(count);
  const outlook: Outlook = { days: [], terms: [], ...longRunOf(ensemble) };
  for (let day = 0; day < days; day++) {
    for (let index = 0; index < count; index++) {
      totals[index] += variances[index * days + day];
      volatilities[index] = Math.sqrt(variances[index * days + day]);
    }
    outlook.days.push(ranking.band(volatilities));
    if (horizons.includes(day + 1))
      outlook.terms.push(bandOf(totals.map((total) => Math.sqrt(total / (day + 1)))));
  }
  return outlook;
}

export function longRunOf(ensemble: Ensemble): LongRunBands {
  const persistences = new Float64Array(ensemble.count);
  const levels: number[] = [];
  const halfLives: number[] = [];
  for (let index = 0; index < ensemble.count; index++) {
    const { persistence, variance } = ensemble.recursion(index).longRun();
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

/** The next day's band. `centre` holds the estimate, where that is what the method forecasts from. */
export function nextVolatility(wide: Ensemble, centre: Ensemble): Band {
  const band = bandOf(wide.volatilities());
  return centre.count === 1 ? centredOn(band, centre.volatilities()[0]) : band;
}
