import { heatMap, heatMapSvg } from '../../../charts/book/heat-map';
import { backtestRecord, recordChart } from '../../../charts/book/record';
import { FONT_FAMILY } from '../../../charts/style';
import { correlationTile } from '../../../engine/portfolio/tile';
import { basisLines, scenarioDates } from '../../../format/book';
import { listNames } from '../../../text';
import { bookContenders, isHeadline, valueOf } from '../../contents';
import type { BookDossier } from '../../types';
import { chart, PAPER_STYLE } from '../chart';
import { coverageTable } from '../coverage';
import {
  anchorOf,
  bullets,
  definitions,
  format,
  named,
  note,
  quietFindings,
  section,
  table,
  twoLines,
  whenAvailable,
} from '../elements';
import { Markup, markup, type Content } from '../markup';
import { FONT, PAGE_WIDTH } from '../stylesheet';
import { frontPage } from './front';
import { ledgerSection } from './ledger';
import { groupSection, positionSection } from './positions';
import { bookViewOf, type BookView } from './view';
import { scenarioName } from './words';

const MOST_BLOCKS = 60;

export function bookPages(dossier: BookDossier): Markup {
  const view = bookViewOf(dossier);
  return markup`<article class="full" id="${anchorOf(view.row)}">${[
    frontPage(view),
    riskSection(view),
    groupSection(view),
    positionSection(view),
    scenarioSection(view),
    correlationSection(view),
    backtestSection(view),
    ledgerSection(view),
    basisSection(view),
  ]}</article>\n`;
}

function riskSection(view: BookView): Markup {
  const { risk, money } = view;
  const { stressed, volatility } = risk;
  return section('Value-at-risk and expected shortfall', view, [
    table(
      risk.risk,
      [
        { heading: 'Horizon', kind: 'label', cell: ({ horizon }) => format.count(horizon, 'day') },
        { heading: 'Level', cell: ({ level }) => format.level(level) },
        { heading: 'VaR', cell: (figure) => money(figure.var) },
        { heading: '90% band', cell: (figure) => view.band(figure.band.var) },
        { heading: 'ES', cell: (figure) => money(figure.es) },
        { heading: '90% band', cell: (figure) => view.band(figure.band.es) },
      ],
      (figure) => (isHeadline(figure) ? 'chosen' : ''),
    ),
    note([
      `The next day's profit has a volatility of ${money(volatility.mean)}. `,
      stressed &&
        `In the book's worst year, ${format.date(stressed.from)} to ${format.date(stressed.to)}, the 99% VaR would be ${money(stressed.var)} and the 97.5% ES ${money(stressed.es)}. `,
      Boolean(stressed?.missing.length) && `That year has no data for ${listNames(stressed?.missing ?? [])}.`,
    ]),
  ]);
}

function scenarioSection(view: BookView): Content {
  const { scenarios, worstDays } = view.risk;
  const rows = [...scenarios, ...worstDays];
  if (rows.length === 0) return null;
  return section(
    'Scenarios and worst days',
    view,
    table(rows, [
      {
        heading: 'Scenario',
        kind: 'text',
        cell: (row) => (row.kind === 'day' ? 'A worst day' : named(scenarioName(row))),
      },
      {
        heading: 'Dates',
        kind: 'label',
        cell: (row) => scenarioDates(format, row),
      },
      {
        heading: 'Worst position',
        kind: 'text',
        cell: ({ largest: [worst], missing }) => [
          worst && markup`${named(worst.instrument)} <span class="muted">${view.money(worst.profit)}</span>`,
          missing.length > 0 && twoLines('', `No data for ${listNames(missing)}`),
        ],
      },
      { heading: 'Profit', cell: ({ profit }) => view.money(profit) },
    ]),
  );
}

function correlationSection(view: BookView): Content {
  if (valueOf(view.correlations)?.names.length === 1) return null;
  return section(
    'Correlations for the next day',
    view,
    whenAvailable(view.correlations, (correlations) => {
      const count = correlations.names.length;
      const height = Math.min(460, 90 + 20 * count);
      const svg = heatMapSvg(
        heatMap(correlationTile(correlations, MOST_BLOCKS), PAPER_STYLE, PAGE_WIDTH, height),
      );
      return [
        markup`<div class="chart" role="img" aria-label="A heat map of the correlations">${new Markup(svg.replace(FONT_FAMILY, FONT))}</div>`,
        note([
          'Series that move together stand together. ',
          count > MOST_BLOCKS && 'Each cell is the mean over a block of neighbours.',
        ]),
      ];
    }),
  );
}

function backtestSection(view: BookView): Markup {
  const drawing = {
    description: "Each day's profit against its 99% VaR, with the exceptions marked",
    height: 200,
  };
  return section(
    'Backtest',
    view,
    whenAvailable(view.backtest, (backtest) => [
      markup`<p>${backtest.verdict}</p>`,
      chart(drawing, (style) => recordChart(backtestRecord(backtest, view.risk.currency), style)),
      coverageTable(bookContenders(backtest), 'day'),
      note(
        `Today's values, held constant from ${format.date(backtest.period.firstDate)} to ${format.date(backtest.period.lastDate)}, each day forecast from earlier days alone. A p-value in bold counts against the forecasts.`,
      ),
      bullets(
        backtest.warnings.map(({ message }) => message),
        'plain against',
      ),
    ]),
  );
}

function basisSection(view: BookView): Markup {
  const { row, risk, findings } = view;
  return section(
    'What the figures rest on',
    view,
    definitions({
      Positions: row.simulated ? 'An example, on simulated prices' : (row.path ?? 'Typed in'),
      Method: basisLines(format, risk.basis, risk.currency).join(' '),
      Warnings: bullets(findings.warnings, 'plain against'),
      ...quietFindings(findings),
    }),
  );
}
