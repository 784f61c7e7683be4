import { heatMap, heatMapSvg } from '../../../charts/book/heat-map';
import { backtestRecord, recordChart } from '../../../charts/book/record';
import { FONT_FAMILY } from '../../../charts/style';
import { RULES } from '../../../engine/fund/rules';
import { correlationTile } from '../../../engine/portfolio/tile';
import { basisLines, STRESSED_BELOW_TODAY, stressNotes } from '../../../format/book';
import { rulesNote } from '../../../format/fund';
import { bookScale, horizonTable, stressFootnotes, stressTable } from '../../../tables/book';
import { bookLedgerTable } from '../../../tables/book-ledger';
import { coverageTable, forecastersOf } from '../../../tables/checks';
import { isFund, limitTable, ruleTable, exposureSections } from '../../../tables/fund';
import { exceptionTable } from '../../../tables/run';
import { valueOf } from '../../contents';
import type { BookDossier } from '../../types';
import { chart, PAPER_STYLE } from '../chart';
import {
  anchorOf,
  bullets,
  definitions,
  format,
  note,
  quietFindings,
  section,
  whenAvailable,
} from '../elements';
import { Markup, markup, type Content } from '../markup';
import { FONT, PAGE_WIDTH } from '../stylesheet';
import { pageTable } from '../table';
import { pnlSection, varChangeSection } from './day';
import { frontPage } from './front';
import { nameSections } from './names';
import { contractSections, groupSection, positionSection } from './positions';
import { bookViewOf, type BookView } from './view';

const MOST_BLOCKS = 60;

export function bookPages(dossier: BookDossier, hasAppendix: boolean): Markup {
  const view = bookViewOf(dossier, hasAppendix);
  return markup`<article class="full" id="${anchorOf(view.row)}">${[frontPage(view), hasAppendix && appendix(view)]}</article>\n`;
}

function appendix(view: BookView): Content {
  return [
    markup`<h2 class="appendix">Appendix</h2>`,
    riskSection(view),
    groupSection(view),
    fundSections(view),
    pnlSection(view),
    varChangeSection(view),
    positionSection(view),
    contractSections(view),
    nameSections(view),
    stressSection(view),
    correlationSection(view),
    backtestSection(view),
    ledgerSection(view),
    exceptionSection(view),
    basisSection(view),
  ];
}

function riskSection(view: BookView): Markup {
  const { risk, money } = view;
  const { stressed, volatility } = risk;
  return section('Value-at-risk and expected shortfall', view, [
    pageTable(horizonTable(risk)),
    note([
      `The next ${view.period}'s P&L has a volatility of ${money(volatility.mean)}. `,
      stressed &&
        `On the year from ${format.date(stressed.from)} to ${format.date(stressed.to)}, the stressed 99% VaR is ${money(stressed.var)} and the stressed 97.5% ES ${money(stressed.es)}. `,
      stressed?.isBelowToday && `${STRESSED_BELOW_TODAY} `,
      stressed && stressNotes(format, stressed).join(' '),
    ]),
  ]);
}

function stressSection(view: BookView): Content {
  const table = stressTable(view.risk);
  return (
    table.rows.length > 0 &&
    section('Stress tests', view, [pageTable(table), stressFootnotes(view.risk, format).map(note)])
  );
}

function correlationSection(view: BookView): Content {
  if (valueOf(view.correlations)?.names.length === 1) return null;
  return section(
    `Correlations for the next ${view.period}`,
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
    description: `Each ${view.period}'s P&L against its 99% VaR, with the exceptions marked`,
    height: 200,
  };
  return section(
    "Backtest: a replay of today's positions",
    view,
    whenAvailable(view.backtest, (backtest) => [
      markup`<p>${backtest.verdict}</p>`,
      chart(drawing, (style) => recordChart(backtestRecord(backtest, view.risk.currency), style)),
      pageTable(coverageTable(forecastersOf(backtest), backtest.period, bookScale(view.risk))),
      note(
        `Today's values, held constant from ${format.date(backtest.period.firstDate)} to ${format.date(backtest.period.lastDate)}, each ${view.period} forecast from earlier ${view.period}s alone. A p-value under 0.05 rejects the forecasts.`,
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
      Positions: row.simulated
        ? 'An example, on simulated prices'
        : (row.path ?? (row.members ? 'Those of its desks' : 'Typed in')),
      Method: basisLines(format, risk.basis, risk.currency, view.period).join(' '),
      Warnings: bullets(findings.warnings, 'plain against'),
      ...quietFindings(findings),
    }),
  );
}

function fundSections(view: BookView): Content {
  const { risk, fund, money } = view;
  if (!isFund(fund)) return null;
  const { nav, limitChecks, rules } = fund;
  return [
    limitChecks.length > 0 && section('Limits', view, pageTable(limitTable(risk, fund)), 'long'),
    exposureSections(risk, fund).map(({ title, tables, remark }, at) =>
      section(title, view, [
        tables.map(([, table]) => pageTable(table)),
        note([at === 0 && nav !== null && `The NAV is ${money(nav)}. `, remark]),
      ]),
    ),
    rules &&
      section(`Rules: ${RULES[rules.name].title}`, view, [
        pageTable(ruleTable(rules)),
        note(rulesNote(rules)),
      ]),
  ];
}

const DAYS_LISTED = 20;
const YEAR = 250;

function ledgerSection(view: BookView): Content {
  const { ledger } = view;
  if (ledger.length < 2) return null;
  return section('VaR history', view, [
    pageTable(bookLedgerTable(ledger.slice(-DAYS_LISTED).reverse(), view.risk.basis.daysPerYear)),
    note([
      `As recorded at each close. The hypothetical P&L is that of the previous close's positions, and the next VaR and ES are for the ${view.period} after. `,
      ledger.length > DAYS_LISTED &&
        `These are the last ${DAYS_LISTED} of ${format.integer(ledger.length)} rows; an XLSX report holds more.`,
    ]),
  ]);
}

function exceptionSection(view: BookView): Content {
  const table = exceptionTable(view.ledger.slice(-YEAR));
  return table.rows.length > 0 && section('Exceptions in the record', view, pageTable(table), 'long');
}
