// A book's first page: is it inside its limit, how much can it lose, why, and can that be trusted?
import { largestParts, partsByInstrument, type Part } from '../../../charts/book/contributions';
import { backtestRecord, ledgerRecord, recordChart } from '../../../charts/book/record';
import { limitUses, MEASURE_LABELS } from '../../../engine/portfolio/ledger';
import type { Scenario } from '../../../engine/portfolio/types';
import { MISSING } from '../../../format';
import { UNGROUPED } from '../../../format/book';
import { bookScale, stressTestName } from '../../../tables/book';
import { notModelledLine } from '../../../tables/names';
import { componentTable } from '../../../tables/positions';
import { shorten } from '../../../text';
import { valueOf } from '../../contents';
import { chart } from '../chart';
import { zoneTile } from '../coverage';
import { bullets, caution, format, sideBySide, tiles, title, type Tile } from '../elements';
import { markup, type Content, type Markup } from '../markup';
import { pageTable } from '../table';
import { changeInWords, lossInWords, stressInWords, verdictOn } from './words';
import type { BookView } from './view';

const MOST_WARNINGS = 3;
const MOST_BARS = 8;
const LONGEST_LABEL = 48;
const YEAR = 250;
/** With fewer days of its own, the ledger gives way to the backtest. */
const FEWEST_LEDGER_DAYS = 60;

export function frontPage(view: BookView): Markup {
  const { risk, rounded, findings } = view;
  const backtest = valueOf(view.backtest);
  const leftOut = notModelledLine(risk);
  const more = findings.warnings.length - MOST_WARNINGS;
  const size = risk.gross > 0 ? `, gross ${rounded(risk.gross)}, net ${rounded(risk.net)}` : '';
  return markup`<div class="front">${[
    title(view, `A book of ${format.count(risk.positions.length, 'position')}${size}`),
    verdictOn(view),
    tiles([...riskTiles(view), limitTile(view), zoneTile(backtest?.levels.at(-1)?.recent, view.period)]),
    bullets([
      lossInWords(view),
      ...(leftOut ? [`${leftOut}.`] : []),
      changeInWords(view),
      stressInWords(view),
      backtest
        ? `In a backtest of today's positions, ${backtest.verdict.replace(/^The/, 'the')}`
        : 'The book could not be backtested.',
    ]),
    caution('Warnings', [
      ...findings.warnings.slice(0, MOST_WARNINGS),
      ...(more > 0 ? [`And ${format.integer(more)} more, at the end of this book's pages.`] : []),
    ]),
    sideBySide([sources(view), stressTests(view)]),
    record(view),
  ]}</div>`;
}

function riskTiles(view: BookView): Tile[] {
  const { headline } = view.risk;
  return (['var', 'es'] as const).map((measure) => ({
    label: `1-${view.period} ${MEASURE_LABELS[measure]}`,
    value: view.rounded(headline[measure]),
    detail: `90%: ${view.band(headline.band[measure])}`,
  }));
}

function limitTile({ risk, row, rounded }: BookView): Tile {
  const [use] = limitUses(risk.headline, row.limits);
  if (!use) return { label: 'Limit used', value: MISSING, detail: 'no limit is set' };
  const width = (100 * Math.min(1, use.share)).toFixed(0);
  return {
    label: 'Limit used',
    value: format.percent(100 * use.share, Math.abs(use.share - 1) < 0.01 ? 1 : 0),
    detail: markup`<span class="meter"><i class="${use.share > 1 && 'beyond'}" style="width:${width}%"></i></span>of ${rounded(use.limit)}, ${MEASURE_LABELS[use.measure]}`,
  };
}

function panel(heading: string, body: Content): Markup {
  return markup`<section><header><h3>${heading}</h3></header>${body}</section>`;
}

function sources({ risk }: BookView): Markup {
  const list = (noun: string, parts: Part[], most: number): Markup =>
    pageTable(
      componentTable(noun, largestParts(parts, most), risk.headline.var, {
        ...bookScale(risk),
        compact: true,
      }),
    );
  const groups = risk.groups.map(({ group, contribution }) => ({
    name: group ?? UNGROUPED,
    value: contribution.var,
  }));
  const instruments = partsByInstrument(risk.positions, 'var');
  return panel(
    'Component VaR',
    groups.length > 1
      ? [list('Group', groups, MOST_BARS / 2 + 2), list('Instrument', instruments, MOST_BARS / 2 + 1)]
      : list('Instrument', instruments, MOST_BARS),
  );
}

function stressTests({ risk, period }: BookView): Markup {
  const rows = [...risk.scenarios.toSorted((a, b) => a.profit - b.profit), ...risk.worstDays]
    .slice(0, MOST_BARS)
    .sort((a, b) => a.profit - b.profit);
  const name = (row: Scenario): string =>
    shorten(stressTestName(row, format, period), LONGEST_LABEL) + (row.missing.length > 0 ? ' *' : '');
  return panel('Stress tests', [
    pageTable({
      rows,
      scale: { ...bookScale(risk), compact: true },
      columns: [
        { label: 'Stress test', unit: 'text', value: name },
        { label: 'P&L', unit: 'pnl', value: ({ profit }) => profit, bar: 'pnl' },
      ],
    }),
    rows.some(({ missing }) => missing.length > 0) &&
      markup`<p class="note">* Some holdings had no data then, and count as unchanged.</p>`,
  ]);
}

function record({ risk, ledger, backtest: outcome, period }: BookView): Content {
  const [kept, backtest] = [ledgerRecord(ledger), valueOf(outcome)];
  const isOwn = kept.days.length >= FEWEST_LEDGER_DAYS || !backtest;
  const { days, currency } = isOwn ? kept : backtestRecord(backtest, risk.currency);
  if (days.length === 0) return null;
  const description = isOwn
    ? `Each ${period}'s hypothetical P&L against its VaR, as recorded`
    : `Replay of today's positions: each ${period}'s P&L against its VaR`;
  return panel(
    description,
    chart({ description, height: 200 }, (style) => recordChart({ days: days.slice(-YEAR), currency }, style)),
  );
}
