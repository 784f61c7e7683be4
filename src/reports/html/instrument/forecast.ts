import { forecastChart } from '../../../charts/forecast';
import { spansOf } from '../../../engine/calendar/periods';
import { describeParameter } from '../../../engine/catalogue';
import { modelLabel } from '../../../engine/labels';
import type { RiskDetail } from '../../../engine/risk/types';
import { capitalised } from '../../../text';
import { isHeadline } from '../../contents';
import { CHART_PAST_DAYS } from '../../limits';
import { chart } from '../chart';
import { band, format, note, section, table, whenAvailable, type Column } from '../elements';
import { markup, type Markup } from '../markup';
import { capNote, riskColumns, termTable } from './tables';
import { holdingInWords, type View } from './view';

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
    termTable(view),
    note(
      `The band is doubt about the model alone. The last column also counts the shocks still to come. ${longRun(view)}`,
    ),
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
  return `Long-run level ${figures.annual(level.q50)} a year${bandAfter(level, figures.annual)}; half-life of a shock ${periods(halfLife.q50)} ${figures.period.noun}s${bandAfter(halfLife, periods)}.`;
}

export function riskSection(view: View): Markup {
  const { row, fit, figures } = view;
  const isCertain = fit.method === 'mle';
  const doubt = (measure: 'var' | 'es', heading: string): Column<RiskDetail> | false =>
    !isCertain && {
      heading,
      cell: (figure) => format.signedPercent(100 * (figure[measure] / figure.plugIn[measure] - 1), 1),
    };
  const explanation = isCertain
    ? 'Maximum likelihood takes the parameters as known, so doubt about them is left out.'
    : 'The last two columns show what doubt about the parameters adds.';
  return section(
    'Value-at-risk and expected shortfall',
    view,
    whenAvailable(view.risk, (rows) => [
      table(
        rows,
        [
          ...riskColumns(view, row.position?.currency),
          doubt('var', 'Added to VaR'),
          doubt('es', 'Added to ES'),
        ],
        (figure) => (isHeadline(figure) ? 'chosen' : ''),
      ),
      note(
        `${capitalised(holdingInWords(row))}: ${figures.isLevel ? 'moves against it' : 'losses as a share of its value'}. ${explanation}`,
      ),
      capNote(rows),
    ]),
  );
}

export function parameterSection(view: View): Markup {
  const { parameters, model, forecast, method, choice } = view.fit;
  const { persistence } = forecast;
  const write = (value: number): string => format.significant(value);
  const rows = Object.entries(parameters).map(([name, estimate]) => ({
    ...describeParameter(model, name),
    ...estimate,
  }));
  return section(`Parameters: ${modelLabel(model)}`, view, [
    choice && markup`<p>${choice}</p>`,
    table(rows, [
      {
        heading: 'Parameter',
        kind: 'label',
        cell: (row) => markup`${row.symbol} <span class="muted">${row.name}</span>`,
      },
      { heading: 'Meaning', kind: 'text', cell: (row) => row.help },
      { heading: 'Estimate', cell: (row) => write(row.estimate) },
      {
        heading: method === 'mle' ? 'Std. error' : 'Std. dev.',
        cell: (row) => format.significant(row.sd, 2),
      },
      { heading: '90% interval', cell: (row) => band(row, (value) => format.significant(value, 3)) },
    ]),
    note(
      `Persistence is ${write(persistence.mean)}${bandAfter(persistence, write)}: the nearer 1, the more slowly a shock fades.`,
    ),
  ]);
}
