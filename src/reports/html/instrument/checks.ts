import { backtestChart } from '../../../charts/backtest';
import { newsImpactChart, qqChart } from '../../../charts/models';
import type { Diagnostics } from '../../../engine/diagnostics/types';
import {
  coverageTable,
  diagnosticsTable,
  forecastersOf,
  SCORES_NOTE,
  scoreTable,
} from '../../../tables/checks';
import { heldSide } from '../../../tables/instruments';
import { chart } from '../chart';
import { format, note, section, sideBySide, whenAvailable } from '../elements';
import { markup, type Markup } from '../markup';
import { PAGE_WIDTH } from '../stylesheet';
import { pageTable } from '../table';
import { type View, updatingInWords } from './view';

const HALF_WIDTH = PAGE_WIDTH / 2 - 8;
/** About two pixels each, along the diagonal. */
const QQ_STEPS = 150;

export function backtestSection(view: View): Markup {
  const { row, figures } = view;
  const { noun } = figures.period;
  const drawing = {
    description: 'Each move against its 99% VaR, with the exceptions marked',
    height: 215,
    kind: row,
  };
  return section(
    'Backtest',
    view,
    whenAvailable(view.backtest, (backtest) => [
      markup`<p>${backtest.verdict}</p>`,
      chart(drawing, (style) => backtestChart({ backtest }, style)),
      pageTable(coverageTable(forecastersOf(backtest), backtest.period, row)),
      note(
        `One-${noun} losses, ${heldSide(row)}, from ${format.date(backtest.period.firstDate)} to ${format.date(backtest.period.lastDate)}, each forecast from earlier ${noun}s alone by the ${backtest.method} method, with ${updatingInWords(backtest, view)}. A p-value under 0.05 rejects the forecasts.`,
      ),
      pageTable(scoreTable(forecastersOf(backtest))),
      note(SCORES_NOTE),
    ]),
  );
}

export function diagnosticsSection(view: View): Markup {
  return section(
    'Residual diagnostics',
    view,
    whenAvailable(view.diagnostics, (diagnostics) => [
      pageTable(diagnosticsTable(diagnostics)),
      diagnosticCharts(diagnostics, view),
    ]),
  );
}

/** Without the points that would lie under their neighbour, each of which is an element to draw and to print. */
function thinned(qq: Diagnostics['qq']): Diagnostics['qq'] {
  const { theoretical, observed } = qq;
  const reach = (index: number): number => theoretical[index] + observed[index];
  const step = (reach(theoretical.length - 1) - reach(0)) / QQ_STEPS;
  const kept = [0];
  for (const index of theoretical.keys())
    if (index === theoretical.length - 1 || reach(index) - reach(kept[kept.length - 1]) > step)
      kept.push(index);
  return {
    ...qq,
    theoretical: kept.map((index) => theoretical[index]),
    observed: kept.map((index) => observed[index]),
  };
}

function diagnosticCharts({ qq, newsImpact }: Diagnostics, { row }: View): Markup {
  const figure = (description: string, reading: string, draw: Parameters<typeof chart>[1]): Markup => {
    const drawing = { description, height: 225, width: HALF_WIDTH, kind: row };
    return markup`<figure>${chart(drawing, draw)}<figcaption><b>${description}.</b> ${reading}</figcaption></figure>`;
  };
  return sideBySide([
    figure('Q–Q plot', qq.reading, (style) => qqChart(thinned(qq), style)),
    figure('News impact', newsImpact.reading, (style) => newsImpactChart(newsImpact, style)),
  ]);
}
