import {
  isException,
  limitsPassed,
  limitUses,
  MEASURE_LABELS,
  type BookLedgerRow,
} from '../../engine/portfolio/ledger';
import { plural } from '../../text';
import type { BookDetail, BookRow, OwnResult } from '../../workspace/books/types';
import { block, bullets, table, tableOf, warningList } from './layout';
import { fixed, money } from './numbers';
import { bookText } from './portfolio';

const LEDGER_DAYS_SHOWN = 10;

function limitUsed(figures: BookRow | BookLedgerRow): string {
  const [fullest] = limitUses(figures, figures.limits);
  return fullest ? `${fixed(100 * fullest.share, 0)}%` : '';
}

const breaches = (row: BookRow): string[] =>
  limitsPassed(row, row.limits).map(
    ({ measure, figure, limit }) =>
      `${row.name}: the ${MEASURE_LABELS[measure]} is ${money(figure)}, and its limit is ${money(limit)}.`,
  );

export function bookRowsText(rows: BookRow[]): string[] {
  return [
    tableOf(
      rows.map((row) => ({
        '<Book': row.name,
        '<As of': row.asOf,
        Positions: String(row.positionCount),
        '<Currency': row.currency ?? '',
        Gross: money(row.gross),
        [MEASURE_LABELS.var]: money(row.var),
        [MEASURE_LABELS.es]: money(row.es),
        'Limit used': limitUsed(row),
        '<Status': row.simulated ? 'simulated' : row.status,
      })),
    ),
    bullets(
      'Needing attention',
      rows.flatMap(({ name, statusReason }) => (statusReason ? `${name}: ${statusReason}` : [])),
    ),
    bullets('Over the limit', rows.flatMap(breaches)),
  ];
}

function ownScenarioTable(results: OwnResult[]): string {
  if (results.length === 0) return '';
  const rows = results.map((own) =>
    'scenario' in own ? [own.scenario.name, money(own.scenario.profit)] : [own.reason, '-'],
  );
  return table(['<Your scenarios', 'Profit'], rows);
}

function remarksOn(day: BookLedgerRow): string {
  const days = day.outcome?.days ?? 1;
  const remarks = [
    isException(day) && 'exception',
    days > 1 && `over ${days} days`,
    day.open && 'awaits prices',
  ];
  return [...remarks.filter(Boolean), ...day.warnings].join(', ');
}

function ledgerText(ledger: BookLedgerRow[]): string {
  const shown = ledger.slice(-LEDGER_DAYS_SHOWN);
  const rows = shown.map((day) => ({
    '<Close': day.asOf,
    Profit: day.outcome ? money(day.outcome.profit) : '',
    'Next 99% VaR': money(day.var),
    'Next 97.5% ES': money(day.es),
    'Limit used': limitUsed(day),
    '<Remarks': remarksOn(day),
  }));
  const count = plural(ledger.length, 'day');
  return block(
    shown.length < ledger.length ? `Ledger, the last ${shown.length} of ${count}` : `Ledger, ${count}`,
    tableOf(rows),
  );
}

export function storedBookText({ row, risk, ownScenarios }: BookDetail, ledger: BookLedgerRow[]): string[] {
  const [headline, ...rest] = bookText(risk);
  const limits = limitUses(row, row.limits).map(
    ({ measure, limit, share }) =>
      `The ${MEASURE_LABELS[measure]} is ${fixed(100 * share, 0)}% of its limit of ${money(limit)}.`,
  );
  const isBehind = row.status === 'failed' || row.status === 'stale';
  return [
    block(headline, ...limits, row.simulated && 'Its prices are simulated.'),
    ...rest,
    ownScenarioTable(ownScenarios),
    ledgerText(ledger),
    warningList(risk.warnings),
    bullets(
      row.status === 'failed' ? 'The last update failed' : 'Stale',
      isBehind ? [row.statusReason ?? ''] : [],
    ),
    bullets('Over the limit', breaches(row)),
  ];
}
