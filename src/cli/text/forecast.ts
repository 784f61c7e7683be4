import { keyHorizons, spansOf } from '../../engine/calendar/periods';
import type { Forecast } from '../../engine/forecast/types';
import { capitalised } from '../../text';
import { block, table, tableOf, wrap } from './layout';
import { legible } from './numbers';
import { range, type Units } from './units';

export function forecastText(forecast: Forecast, units: Units): string {
  const { asOf, days, daysPerYear } = forecast;
  const { period, unit } = units;
  const shown = keyHorizons(daysPerYear);
  const rows = days
    .filter(({ horizon }) => shown.includes(horizon))
    .map(({ horizon, date, volatility }) => ({
      [`${capitalised(period.noun)}s ahead`]: String(horizon),
      '<Date': date ?? '',
      [`${capitalised(period.adjective)} ${unit}`]: units.volatility(volatility.mean),
      '90% band': range(volatility, units.volatility),
      [`Annual ${unit}`]: units.annual(volatility.mean),
    }));
  return block(
    `Volatility forecast${asOf ? ` at the close of ${asOf}` : ''}`,
    tableOf(rows),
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
  return `${level}; half-life of a shock ${legible(halfLifeDays.q50, 0)} ${units.period.noun}s`;
}

export function termsText({ terms, daysPerYear }: Forecast, { annual, unit, period }: Units): string {
  if (terms.length === 0) return '';
  const spans = spansOf(daysPerYear);
  return block(
    `Volatility over the time ahead (annual ${unit})`,
    table(
      ['<Next', `${capitalised(period.noun)}s`, 'Expected', '90% band', 'Where it may turn out, 90%'],
      terms.map(({ horizon, volatility, realised }) => [
        spans.find((span) => span.horizon === horizon)?.name ?? '',
        String(horizon),
        annual(volatility.mean),
        range(volatility, annual),
        range(realised, annual),
      ]),
    ),
    wrap(
      'A band is doubt about the model alone. The last column also counts the shocks still to come: it is the range to plan with.',
      '  ',
    ),
  );
}
