import { marginOf } from '../forecast/margin';
import { fitFirst } from '../inference/fit';
import { requireWhole } from '../options';
import { computeRisk } from '../risk';
import type { RollingDay } from '../sequential/types';
import { datesToBacktest } from '../series';
import type { FitOptions, ReturnSeries } from '../types';
import type { BacktestSettings } from './types';

/**
 * One-day forecasts from `startIndex` on, by a model that is fitted every `refitEvery` days and between
 * fits only follows the returns. The fits are counted back from the end, so a shorter test is the end of a longer.
 */
export function periodicForecasts(
  series: ReturnSeries,
  startIndex: number,
  options: FitOptions,
  { refitEvery, side = 'long', onProgress }: BacktestSettings & { refitEvery: number },
): RollingDay[] {
  const { values } = series;
  const dates = datesToBacktest(series);
  requireWhole('The days between fits', refitEvery, 1, 100_000);
  const sign = side === 'long' ? -1 : 1;
  const days: RollingDay[] = [];
  for (let first = startIndex; first < values.length;) {
    const end = first + ((values.length - first) % refitEvery || refitEvery);
    const posterior = fitFirst(series, first, options);
    const { means, volatilities, distribution } = marginOf(posterior, series, end);
    // The first day's figures, with their parameter uncertainty, in volatilities beyond the mean.
    const standard = (loss: number): number => (loss - sign * means[first]) / volatilities[first];
    const tails = computeRisk(posterior, series, { horizons: [1], side }).map((figure) => ({
      level: figure.level,
      var: standard(figure.var),
      es: standard(figure.es),
    }));
    for (let day = first; day < end; day++) {
      const [mean, volatility] = [means[day], volatilities[day]];
      const residual = (values[day] - mean) / volatility;
      days.push({
        date: dates[day],
        return: values[day],
        volatility,
        variance: volatility ** 2,
        risk: tails.map((tail) => ({
          level: tail.level,
          var: sign * mean + volatility * tail.var,
          es: sign * mean + volatility * tail.es,
        })),
        logScore: distribution.logDensity(residual) - Math.log(volatility),
        probability: distribution.cdf(residual),
        converged: posterior.converged,
      });
    }
    first = end;
    onProgress?.(days.length / (values.length - startIndex));
  }
  return days;
}
