import type { Variance } from '../models/variance';
import type { Band, Forecast } from './types';
import { dateOf } from '../series';
import type { Posterior, ReturnSeries } from '../types';
import { bandOf, centredOn, Ranking } from './band';
import { calendarOf } from './calendar';
import { type Ensemble, plugInEnsemble, wideEnsemble } from './ensemble';

const MONTH_DAYS = 21;
export const HORIZON_DAYS = 12 * MONTH_DAYS;

interface Path {
  variance: Variance;
  downsideShare: number;
}

type Outlook = Pick<Forecast, 'longRunVolatility' | 'halfLifeDays' | 'persistence'> & { bands: Band[] };

export function forecastVolatility(posterior: Posterior, series: ReturnSeries, days: number): Forecast {
  let outlook = outlookOf(wideEnsemble(posterior, series), days);
  if (posterior.method.method === 'mle')
    outlook = around(outlookOf(plugInEnsemble(posterior, series), days), outlook);
  const { bands, ...longRun } = outlook;
  const calendar = calendarOf(series.dates, posterior.count);
  const dates = calendar.next(days);
  return {
    asOf: dateOf(series, posterior.count - 1),
    daysPerYear: calendar.daysPerYear,
    days: bands.map((volatility, index) => ({ horizon: index + 1, date: dates[index], volatility })),
    terms: [],
    ...longRun,
  };
}

/** Maximum likelihood forecasts from its estimate, with bands from the estimate's sampling law. */
function around(point: Outlook, spread: Outlook): Outlook {
  const both = (key: 'longRunVolatility' | 'halfLifeDays'): Band | null =>
    point[key] && spread[key] && centredOn(spread[key], point[key].mean);
  return {
    bands: spread.bands.map((band, index) => centredOn(band, point.bands[index].mean)),
    longRunVolatility: both('longRunVolatility'),
    halfLifeDays: both('halfLifeDays'),
    persistence: centredOn(spread.persistence, point.persistence.mean),
  };
}

function outlookOf(ensemble: Ensemble, days: number): Outlook {
  const paths: Path[] = [];
  const persistences = new Float64Array(ensemble.count);
  const levels: number[] = [];
  const halfLives: number[] = [];
  for (let index = 0; index < ensemble.count; index++) {
    const variance = ensemble.variance(index);
    const downsideShare = ensemble.layout.gamma < 0 ? 0.5 : ensemble.law(index).downsideShare();
    const persistence = (persistences[index] = variance.persistence(downsideShare));
    paths.push({ variance, downsideShare });
    // Closer to 1 than this, an estimate is on the bound and its level is rounding error.
    if (persistence > 1 - 1e-7) continue;
    levels.push(Math.sqrt(variance.omega / (1 - persistence)));
    halfLives.push(-Math.LN2 / Math.log(persistence));
  }
  const stationary = levels.length > ensemble.count / 2;
  return {
    bands: expectedVolatilities(paths, days),
    longRunVolatility: stationary ? bandOf(levels) : null,
    halfLifeDays: stationary ? bandOf(halfLives) : null,
    persistence: bandOf(persistences),
  };
}

/** √E[h] for each day ahead, a month at a time so that the numbers in hand stay in the cache. */
function expectedVolatilities(paths: Path[], days: number): Band[] {
  const { length } = paths;
  const month = new Float64Array(Math.min(MONTH_DAYS, days) * length);
  const ranking = new Ranking(length);
  const bands: Band[] = [];
  while (bands.length < days) {
    paths.forEach(({ variance, downsideShare }, index) => {
      for (let at = index; at < month.length; at += length) {
        month[at] = Math.sqrt(variance.next);
        variance.step(variance.next, downsideShare);
      }
    });
    for (let at = 0; at < month.length; at += length)
      bands.push(ranking.band(month.subarray(at, at + length)));
  }
  return bands.slice(0, days);
}

/** The next day's band. `centre` holds the estimate, where that is what the method forecasts from. */
export function nextVolatility(wide: Ensemble, centre: Ensemble): Band {
  const band = bandOf(wide.volatilities());
  return centre.count === 1 ? centredOn(band, centre.volatilities()[0]) : band;
}
