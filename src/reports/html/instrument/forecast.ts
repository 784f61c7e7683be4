import { forecastChart } from '../../../charts/forecast';
import { spansOf } from '../../../engine/calendar/periods';
import { modelLabel } from '../../../engine/labels';
import { INTERVALS_NOTE, parameterTable, riskTable, stretchesOf, termTable } from '../../../tables/forecast';
import { capitalised } from '../../../text';
import { CHART_PAST_DAYS } from '../../limits';
import { chart } from '../chart';
import { band, format, note, section, whenAvailable } from '../elements';
import { markup, type Markup } from '../markup';
import { pageTable } from '../table';
import { holdingInWords, type View, capNote } from './view';

export function forecastSection(view: View): Markup {
  const { row, fit, daily } = view;
  const futureDays = spansOf(row.daysPerYear).find(({ name }) => name === 'half year')?.horizon;
  const pastDays = Math.min(CHART_PAST_DAYS, 10 * row.daysPerYear);
  const drawing = {
    description: 'Volatility with its forecast, above the moves that it describes',
    height: 290,
    kind: row,
  };
  return section('Volatility forecast', view, [
    daily &&
      chart(drawing, (style) => {
        const past = { series: daily.series, history: daily.volatility, pastDays };
        return forecastChart({ ...past, forecast: fit.forecast, futureDays, unit: 'annual' }, style);
      }),
    pageTable(termTable(fit.forecast, stretchesOf(fit.forecast), row)),
    note(`${INTERVALS_NOTE} ${longRun(view)}`),
  ]);
}

/** Nothing for a figure that the model fixes. */
function bandAfter(...[ends, write]: Parameters<typeof band>): string {
  return write(ends.q05) === write(ends.q95) ? '' : ` (${band(ends, write)})`;
}

function longRun({ fit, figures }: View): string {
  const { longRunVolatility: level, halfLifeDays: halfLife } = fit.forecast;
  if (!level || !halfLife) return 'Shocks fade so slowly that the model gives no long-run level.';
  const periods = (value: number): string => format.number(value, value < 10 ? 1 : 0);
  return `Long-run level ${figures.annual(level.q50)} a year${bandAfter(level, figures.annual)}; half-life ${periods(halfLife.q50)} ${figures.period.noun}s${bandAfter(halfLife, periods)}.`;
}

export function riskSection(view: View): Markup {
  const { row, fit, figures } = view;
  const isCertain = fit.method === 'mle';
  const explanation = isCertain
    ? 'Maximum likelihood takes the parameters as known, so parameter uncertainty is left out.'
    : 'The last two columns show what parameter uncertainty adds to the plug-in figures.';
  return section(
    'Value-at-risk and expected shortfall',
    view,
    whenAvailable(view.risk, (rows) => [
      pageTable(riskTable(rows, { ...row, currency: row.position?.currency })),
      note(
        `${capitalised(holdingInWords(row))}: ${figures.isLevel ? 'moves against it' : 'losses as a share of its value'}. ${explanation}`,
      ),
      capNote(rows),
    ]),
  );
}

export function parameterSection(view: View): Markup {
  const { model, forecast, choice } = view.fit;
  const { persistence } = forecast;
  const write = (value: number): string => format.significant(value);
  return section(`Parameters: ${modelLabel(model)}`, view, [
    choice && markup`<p>${choice}</p>`,
    pageTable(parameterTable(view.fit)),
    note(
      `Persistence is ${write(persistence.mean)}${bandAfter(persistence, write)}: the nearer 1, the more slowly a shock fades.`,
    ),
  ]);
}
