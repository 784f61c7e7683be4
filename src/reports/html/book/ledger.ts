import { bookLedgerTable } from '../../../tables/book-ledger';
import { exceptionTable } from '../../../tables/run';
import { format, note, section } from '../elements';
import type { Content } from '../markup';
import { pageTable } from '../table';
import type { BookView } from './view';

const DAYS_LISTED = 20;
const YEAR = 250;

export function ledgerSection(view: BookView): Content {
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

export function exceptionSection(view: BookView): Content {
  const table = exceptionTable(view.ledger.slice(-YEAR));
  return table.rows.length > 0 && section('Exceptions in the record', view, pageTable(table), 'long');
}
