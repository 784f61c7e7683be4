// A book's first page: is it inside its limit, how much can it lose, why, and can that be trusted?
import { largestParts, partsByInstrument } from '../../../charts/book/contributions';
import { backtestRecord, ledgerRecord, recordChart } from '../../../charts/book/record';
import {
  FEWEST_ZONE_DAYS,
  limitUses,
  MEASURE_LABELS,
  recordedBacktest,
} from '../../../engine/portfolio/ledger';
import type { Scenario } from '../../../engine/portfolio/types';
import { MISSING } from '../../../format';
import { challengersInWords, limitUsed } from '../../../format/book';
import { bookScale, stressTestName } from '../../../tables/book';
import { componentTable } from '../../../tables/positions';
import { shorten } from '../../../text';
import { valueOf } from '../../contents';
import { chart } from '../chart';
import { bullets, format, sideBySide, tiles, title, zone, type Tile } from '../elements';
import { markup, type Content, type Markup } from '../markup';
import { pageTable } from '../table';
import {
  cautions,
  notModelledInWords,
  olderInputsInWords,
  pnlInWords,
  SIGNATURE_NOTE,
  signOffInWords,
  unexplainedInWords,
} from './morning';
import { fullestPage, heightOf, mostUrgentDesks, type Cut } from './one-page';
import type { BookView } from './view';
import { changeInWords, fundInWords, greeksInWords, lossInWords, stressInWords, verdictOn } from './words';

const MOST_DESKS = 11;
const [FEWEST_BARS, MOST_BARS] = [3, 7];
const LONGEST_LABEL = 48;
const YEAR = 250;
/** With fewer days of its own, the ledger gives way to the backtest. */
const FEWEST_LEDGER_DAYS = 60;
const FEWEST_DAYS_DRAWN = 3;
/** In pixels: what an A4 page leaves for prose, the desks and the chart, once the parts of fixed height have theirs. */
const ROOM_BELOW_TILES = 665;
/** What is won by drawing the fewest bars. */
const ROOM_OF_BARS = 70;
const [LOWEST_CHART, TALLEST_CHART] = [100, 200];
const CHART_HEADING = 45;

/** The chart, the bars and the lesser points give way in turn, so that it stays one page. */
export function frontPage(view: BookView): Markup {
  const signOff = markup`<p class="sign-off">${signOffInWords(view)} <span class="muted">${SIGNATURE_NOTE}</span></p>`;
  const roomAbove = ROOM_BELOW_TILES - heightOf(signOff);
  const body = fullestPage((cut) => bodyOf(view, cut), roomAbove + ROOM_OF_BARS, view.hasAppendix);
  const room = roomAbove - heightOf(body);
  const chartHeight = Math.floor(Math.min(TALLEST_CHART, room - CHART_HEADING));
  const bars = room < 0 ? FEWEST_BARS : MOST_BARS;
  return markup`<div class="front">${[body, sideBySide([sources(view, bars), stressTests(view, bars)]), chartHeight >= LOWEST_CHART && record(view, chartHeight), signOff]}</div>`;
}

function bodyOf(view: BookView, cut: Cut): Markup {
  const { risk, rounded, findings, desks } = view;
  const { isBrief } = cut;
  const size = risk.gross > 0 ? `, gross ${rounded(risk.gross)}, net ${rounded(risk.net)}` : '';
  const isFirm = desks.some(({ depth, bookId }) => depth > 0 && bookId !== null);
  return markup`${[
    title(view, `A ${isFirm ? 'firm' : 'book'} of ${format.count(risk.positions.length, 'position')}${size}`),
    verdictOn(view, cut),
    tiles([...riskTiles(view), limitTile(view), recordTile(view)]),
    desks.length > 1 && mostUrgentDesks(desks, MOST_DESKS, 'Desk'),
    bullets([
      olderInputsInWords(view),
      !isBrief && lossInWords(view),
      fundInWords(view),
      !isBrief && challengersInWords(risk, rounded),
      !isBrief && greeksInWords(view),
      pnlInWords(view),
      changeInWords(view),
      !isBrief && stressInWords(view),
      notModelledInWords(view),
      !isBrief && replayInWords(view),
    ]),
    cautions(desks, unexplainedInWords(view), findings.warnings, cut),
  ]}`;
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
    value: limitUsed(format, use.share),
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
