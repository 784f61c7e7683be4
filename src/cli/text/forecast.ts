import { keyHorizons } from '../../engine/calendar/periods';
import type { Forecast } from '../../engine/forecast/types';
import { forecastTable, INTERVALS_NOTE, termTable } from '../../tables/forecast';
import { block, wrap } from './layout';
import { legible } from './numbers';
import { tableText } from './table';
import type { Units } from './units';

export function forecastText(forecast: Forecast, units: Units): string {
  const { asOf, days, daysPerYear } = forecast;
  const shown = days.filter(({ horizon }) => keyHorizons(daysPerYear).includes(horizon));
  return block(
    `Volatility forecast${asOf ? ` at the close of ${asOf}` : ''}`,
    tableText(forecastTable(forecast, shown, units.kind)),
    `  ${longRun(forecast, units)}.`,
  );
}

/** "1.234% a day (19.6% a year)". */
export function volatilityInWords(value: number, { period, withUnit, volatility, annual }: Units): string {
  return `${withUnit(volatility(value))} a ${period.noun} (${withUnit(annual(value))} a year)`;
}

function longRun({ longRunVolatility, halfLifeDays }: Forecast, units: Units): string {
  const level = longRunVolatility
    ? `Long-run level ${volatilityInWords(longRunVolatility.q50, units)}`
    : 'No long-run level: shocks do not die out';
  if (!halfLifeDays) return level;
  return `${level}; half-life ${legible(halfLifeDays.q50, 0)} ${units.period.noun}s`;
}

export function termsText(forecast: Forecast, { kind }: Units): string {
  if (forecast.terms.length === 0) return '';
  return block(
    'Volatility over the time ahead',
    tableText(termTable(forecast, forecast.terms, kind)),
    wrap(INTERVALS_NOTE, '  '),
  );
}
