// A book's first page: is it inside its limit, how much can it lose, why, and can that be trusted?
import { largestParts, partsByInstrument } from '../../../charts/book/contributions';
import { backtestRecord, ledgerRecord, recordChart } from '../../../charts/book/record';
import {
  FEWEST_ZONE_DAYS,
  isBreach,
  limitUses,
  MEASURE_LABELS,
  recordedBacktest,
} from '../../../engine/portfolio/ledger';
import type { Scenario } from '../../../engine/portfolio/types';
import { MISSING } from '../../../format';
import { challengersInWords } from '../../../format/book';
import { bookScale, stressTestName } from '../../../tables/book';
import { deskTable, type DeskLine } from '../../../tables/desks';
import { componentTable } from '../../../tables/positions';
import { shorten } from '../../../text';
import { valueOf } from '../../contents';
import { chart } from '../chart';
import { bullets, caution, format, note, sideBySide, tiles, title, zone, type Tile } from '../elements';
import { markup, type Content, type Markup } from '../markup';
import { pageTable } from '../table';
import {
  exceptionsInWords,
  firstWarnings,
  notModelledInWords,
  olderInputsInWords,
  pnlInWords,
  SIGNATURE_NOTE,
  signOffInWords,
} from './morning';
import { changeInWords, fundInWords, greeksInWords, lossInWords, stressInWords, verdictOn } from './words';
import type { BookView } from './view';

const MOST_DESKS = 11;
const MOST_EXCEPTIONS = 5;
const [FEWEST_BARS, MOST_BARS] = [3, 7];
const LONGEST_LABEL = 48;
const YEAR = 250;
/** With fewer days of its own, the ledger gives way to the backtest. */
const FEWEST_LEDGER_DAYS = 60;
const FEWEST_DAYS_DRAWN = 3;
/** In pixels: what an A4 page leaves for prose, the desks and the chart, once the parts of fixed height have theirs. */
const ROOM_BELOW_TILES = 620;
const [LINE, ROW, LETTERS_A_LINE] = [17, 18, 120];
const [LOWEST_CHART, TALLEST_CHART] = [120, 200];

export function frontPage(view: BookView): Markup {
  const { risk, rounded, findings, desks } = view;
  const size = risk.gross > 0 ? `, gross ${rounded(risk.gross)}, net ${rounded(risk.net)}` : '';
  const isFirm = desks.some(({ depth, bookId }) => depth > 0 && bookId !== null);
  const exceptions = exceptionsInWords(desks);
  const body = markup`${[
    title(view, `A ${isFirm ? 'firm' : 'book'} of ${format.count(risk.positions.length, 'position')}${size}`),
    verdictOn(view),
    tiles([...riskTiles(view), limitTile(view), recordTile(view)]),
    desksOn(view),
    bullets([
      olderInputsInWords(view),
      lossInWords(view),
      fundInWords(view),
      challengersInWords(risk, rounded),
      greeksInWords(view),
      pnlInWords(view),
      changeInWords(view),
      stressInWords(view),
      notModelledInWords(view),
      replayInWords(view),
    ]),
    caution('Exceptions', exceptions.slice(0, MOST_EXCEPTIONS)),
    caution('Warnings', firstWarnings(findings.warnings)),
  ]}`;
  const signOff = markup`<p class="sign-off">${signOffInWords(view)} <span class="muted">${SIGNATURE_NOTE}</span></p>`;
  const room = ROOM_BELOW_TILES - heightOf(body, desks.length) - heightOf(signOff, 0);
  const bars = room < 0 ? FEWEST_BARS : MOST_BARS;
  return markup`<div class="front">${[body, sideBySide([sources(view, bars), stressTests(view, bars)]), room >= LOWEST_CHART && record(view, Math.min(TALLEST_CHART, room)), signOff]}</div>`;
}

/** In pixels, a little too great. The chart and then the bars give way, so that the morning's report stays one page. */
function heightOf({ source }: Markup, desks: number): number {
  const prose = [...source.matchAll(/<(li|p)[ >].*?<\/\1>/gs)].map(
    ([element]) => element.replace(/<[^>]*>/g, '').length,
  );
  const lines = prose.reduce((sum, letters) => sum + Math.ceil(letters / LETTERS_A_LINE), 0);
  const boxes = source.split('class="warnings"').length - 1;
  return LINE * (lines + 2 * boxes) + (desks > 1 ? ROW * (Math.min(desks, MOST_DESKS) + 2) : 0);
}

/** Those in breach or with an exception are the last to be left out. */
function desksOn({ desks }: BookView): Content {
  if (desks.length < 2) return null;
  const urgency = ({ depth, limitUsed, isException, componentShare }: DeskLine): number =>
    (depth === 0 ? 8 : 0) +
    (isBreach(limitUsed) ? 4 : 0) +
    (isException ? 2 : 0) +
    Math.min(1, componentShare ?? 0);
  const kept = new Set(desks.toSorted((a, b) => urgency(b) - urgency(a)).slice(0, MOST_DESKS));
  const left = desks.length - kept.size;
  return markup`<div class="desks">${[
    pageTable(deskTable(desks.filter((desk) => kept.has(desk)))),
    left > 0 && note(`And ${format.count(left, 'smaller desk')}, which the appendix lists.`),
  ]}</div>`;
}

/** Of the VaR as it was recorded, never of a replay. */
function recordTile({ ledger, period }: BookView): Tile {
  const label = 'Backtest, Basel zone';
  const { days, exceptions, actual, zone: name } = recordedBacktest(ledger);
  if (days === 0) return { label, value: MISSING, detail: `no ${period} is recorded yet` };
  const detail = `${format.count(exceptions, 'exception')} in ${format.count(days, period)}`;
  const onActual = actual ? `; ${format.integer(actual.exceptions)} on actual P&L` : '';
  return {
    label,
    value: name ? zone(name) : 'Too early',
    detail: `${detail}${onActual}${name ? '' : `; a zone needs ${FEWEST_ZONE_DAYS}`}`,
  };
}

/** While the record is too short to judge by. */
function replayInWords({ ledger, backtest: outcome }: BookView): Content {
  const backtest = valueOf(outcome);
  if (!backtest || ledger.length > FEWEST_LEDGER_DAYS) return null;
  return `In a replay of today's positions, which is not the record, ${backtest.verdict.replace(/^The/, 'the')}`;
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
    detail: markup`<span class="meter"><i class="${use.isBreached && 'beyond'}" style="width:${width}%"></i></span>of ${rounded(use.limit)}, ${MEASURE_LABELS[use.measure]}`,
  };
}

function panel(heading: string, body: Content): Markup {
  return markup`<section><header><h3>${heading}</h3></header>${body}</section>`;
}

function sources({ risk }: BookView, most: number): Markup {
  const parts = largestParts(partsByInstrument(risk.positions, 'var'), most);
  return panel(
    'Component VaR',
    pageTable(componentTable('Instrument', parts, risk.headline.var, { ...bookScale(risk), compact: true })),
  );
}

function stressTests({ risk, period }: BookView, most: number): Markup {
  const rows = [...risk.scenarios, ...risk.worstDays].sort((a, b) => a.profit - b.profit).slice(0, most);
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
      markup`<p class="note">* Some holdings had no prices then, and follow a proxy where they have one.</p>`,
  ]);
}

function record({ risk, ledger, backtest: outcome, period }: BookView, height: number): Content {
  const [kept, backtest] = [ledgerRecord(ledger), valueOf(outcome)];
  const isOwn = kept.days.length >= FEWEST_LEDGER_DAYS || !backtest;
  const { days, currency } = isOwn ? kept : backtestRecord(backtest, risk.currency);
  if (days.length < FEWEST_DAYS_DRAWN) return null;
  const description = isOwn
    ? `Each ${period}'s hypothetical P&L against its VaR, as recorded`
    : `Replay of today's positions: each ${period}'s P&L against its VaR`;
  return panel(
    description,
    chart({ description, height }, (style) => recordChart({ days: days.slice(-YEAR), currency }, style)),
  );
}
