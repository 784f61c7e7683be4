import { periodName } from '../../engine/calendar/periods';
import { limitUses, MEASURE_LABELS, type BookLedgerRow } from '../../engine/portfolio/ledger';
import { bookLedgerTable, bookListTable } from '../../tables/book-ledger';
import { isFund } from '../../tables/fund';
import { plural } from '../../text';
import type { BookDetail, BookRow, OwnResult } from '../../workspace/books/types';
import { block, bullets, table, warningList } from './layout';
import { fixed, money } from './numbers';
import { bookText } from './portfolio';
import { backtestText, explanationText, revisionText } from './run';
import { tableText } from './table';

const LEDGER_DAYS_SHOWN = 10;

const breaches = (row: BookRow): string[] => row.breaches.map((breach) => `${row.name}: ${breach}`);

const earlyWarnings = (row: BookRow): string[] => row.earlyWarnings.map((said) => `${row.name}: ${said}`);

export function bookRowsText(rows: BookRow[]): string[] {
  return [
    tableText(bookListTable(rows)),
    bullets(
      'Needing attention',
      rows.flatMap(({ name, statusReason: reason, breaches }) =>
        reason && !breaches.includes(reason) ? `${name}: ${reason}` : [],
      ),
    ),
    bullets('Early warnings', rows.flatMap(earlyWarnings)),
    bullets('Limits breached', rows.flatMap(breaches)),
  ];
}

function ownScenarioTable(results: OwnResult[]): string {
  if (results.length === 0) return '';
  const rows = results.map((own) =>
    'scenario' in own ? [own.scenario.name, money(own.scenario.profit)] : [own.reason, '-'],
  );
  return table(['<Your stress tests', 'P&L'], rows);
}

function ledgerText(ledger: BookLedgerRow[], daysPerYear: number): string {
  if (ledger.length === 0) return '';
  const shown = ledger.slice(-LEDGER_DAYS_SHOWN);
  const count = plural(ledger.length, periodName(daysPerYear));
  return block(
    shown.length < ledger.length ? `Ledger, the last ${shown.length} of ${count}` : `Ledger, ${count}`,
    tableText(bookLedgerTable(shown, daysPerYear)),
  );
}

export function storedBookText(book: BookDetail, ledger: BookLedgerRow[]): string[] {
  const { row, risk, fund, ownScenarios } = book;
  const [headline, ...rest] = bookText(risk, fund);
  const limits = (isFund(fund) ? [] : limitUses(row, row.limits)).map(
    ({ measure, limit, share }) =>
      `The ${MEASURE_LABELS[measure]} is ${fixed(100 * share, 0)}% of its limit of ${money(limit)}.`,
  );
  const isBehind = row.status === 'failed' || row.status === 'stale';
  return [
    block(headline, ...limits, row.simulated && 'Its prices are simulated.'),
    ...rest,
    ownScenarioTable(ownScenarios),
    ...explanationText(book),
    ledgerText(ledger, risk.basis.daysPerYear),
    backtestText(ledger),
    revisionText(book),
    warningList(risk.warnings.filter(({ message }) => !isBehind || message !== row.statusReason)),
    bullets(
      row.status === 'failed' ? 'The last update failed' : 'Stale',
      isBehind ? [row.statusReason ?? ''] : [],
    ),
    bullets('Early warnings', earlyWarnings(row)),
    bullets('Limits breached', breaches(row)),
  ];
}
