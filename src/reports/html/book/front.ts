// A book's first page: is it inside its limit, how much can it lose, why, and can that be trusted?
import { backtestRecord, ledgerRecord, recordChart } from '../../../charts/book/record';
import { limitUses, MEASURE_LABELS } from '../../../engine/portfolio/ledger';
import { MISSING } from '../../../format';
import { shorten } from '../../../text';
import { valueOf } from '../../contents';
import { chart } from '../chart';
import { zoneTile } from '../coverage';
import { bullets, caution, format, named, sideBySide, table, tiles, title, type Tile } from '../elements';
import { markup, type Content, type Markup } from '../markup';
import { changeInWords, lossInWords, scenarioName, sourcesOf, stressInWords, verdictOn } from './words';
import { bars, type BookView } from './view';

const MOST_WARNINGS = 3;
const MOST_BARS = 8;
const LONGEST_LABEL = 48;
const YEAR = 250;
/** With fewer days of its own, the ledger gives way to the backtest. */
const FEWEST_LEDGER_DAYS = 60;

export function frontPage(view: BookView): Markup {
  const { risk, rounded, findings } = view;
  const backtest = valueOf(view.backtest);
  const more = findings.warnings.length - MOST_WARNINGS;
  const size = risk.gross > 0 ? `, gross ${rounded(risk.gross)}, net ${rounded(risk.net)}` : '';
  return markup`<div class="front">${[
    title(view, `A book of ${format.count(risk.positions.length, 'position')}${size}`),
    verdictOn(view),
    tiles([...riskTiles(view), limitTile(view), zoneTile(backtest?.levels.at(-1)?.recent, 'day')]),
    bullets([
      lossInWords(view),
      changeInWords(view),
      stressInWords(view),
      backtest
        ? `In a backtest of today's positions, ${backtest.verdict.replace(/^The/, 'the')}`
        : 'The book could not be backtested, so its record is unknown.',
    ]),
    caution('Warnings', [
      ...findings.warnings.slice(0, MOST_WARNINGS),
      ...(more > 0 ? [`And ${format.integer(more)} more, at the end of this book's pages.`] : []),
    ]),
    sideBySide([sources(view), scenarios(view)]),
    record(view),
  ]}</div>`;
}

function riskTiles(view: BookView): Tile[] {
  const { headline } = view.risk;
  return (['var', 'es'] as const).map((measure) => ({
    label: `1-day ${MEASURE_LABELS[measure]}, with 90% band`,
    value: view.rounded(headline[measure]),
    detail: view.band(headline.band[measure]),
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

function sources(view: BookView): Markup {
  const lists = sourcesOf(view.risk, MOST_BARS);
  const values = lists.flatMap(({ parts }) => parts.map(({ value }) => value));
  const bar = bars(values, (value) => (value < 0 ? 'gain' : ''));
  return panel(
    'Where the VaR comes from',
    lists.map(({ noun, parts }) =>
      table(parts, [
        { heading: noun, kind: 'text', cell: ({ name }) => named(shorten(name, LONGEST_LABEL)) },
        { heading: '', kind: 'bars', cell: ({ value }) => bar(value) },
        { heading: 'VaR', cell: ({ value }) => view.rounded(value) },
        { heading: 'Share', cell: ({ value }) => format.percent((100 * value) / view.risk.headline.var, 0) },
      ]),
    ),
  );
}

function scenarios({ risk, rounded }: BookView): Markup {
  const rows = [...risk.scenarios.toSorted((a, b) => a.profit - b.profit), ...risk.worstDays]
    .slice(0, MOST_BARS)
    .sort((a, b) => a.profit - b.profit);
  const bar = bars(
    rows.map(({ profit }) => profit),
    (profit) => (profit < 0 ? 'loss' : 'gain'),
  );
  return panel('If it happened today', [
    table(rows, [
      {
        heading: 'Scenario',
        kind: 'text',
        cell: (row) => [named(shorten(scenarioName(row), LONGEST_LABEL)), row.missing.length > 0 && ' *'],
      },
      { heading: '', kind: 'bars', cell: ({ profit }) => bar(profit) },
      { heading: 'Profit', cell: ({ profit }) => rounded(profit) },
    ]),
    rows.some(({ missing }) => missing.length > 0) &&
      markup`<p class="note">* Some holdings had no data then, and count as unchanged.</p>`,
  ]);
}

function record({ risk, ledger, backtest: outcome }: BookView): Content {
  const [kept, backtest] = [ledgerRecord(ledger), valueOf(outcome)];
  const isOwn = kept.days.length >= FEWEST_LEDGER_DAYS || !backtest;
  const { days, currency } = isOwn ? kept : backtestRecord(backtest, risk.currency);
  if (days.length === 0) return null;
  const description = isOwn
    ? "Each day's profit against its VaR, as recorded"
    : "What today's positions would have made each day, against their VaR";
  return panel(
    description,
    chart({ description, height: 200 }, (style) => recordChart({ days: days.slice(-YEAR), currency }, style)),
  );
}
