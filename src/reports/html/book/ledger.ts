import { isException, limitUses, MEASURE_LABELS, type BookLedgerRow } from '../../../engine/portfolio/ledger';
import { MISSING } from '../../../format';
import { format, mark, note, section, table } from '../elements';
import type { Content } from '../markup';
import { limitUsed, type BookView } from './view';

const DAYS_LISTED = 20;

export function ledgerSection(view: BookView): Content {
  const { ledger } = view;
  if (ledger.length < 2) return null;
  const money = ({ currency }: BookLedgerRow, value: number | undefined): string =>
    currency === view.risk.currency ? view.money(value) : format.money(value, currency ?? '');
  const profit = (row: BookLedgerRow): Content => {
    const { outcome } = row;
    if (!outcome) return MISSING;
    const span = outcome.days > 1 && ` in ${format.count(outcome.days, 'day')}`;
    return [isException(row) && [mark('Exception'), ' '], money(row, outcome.profit), span];
  };
  return section('Ledger', view, [
    table(ledger.slice(-DAYS_LISTED).reverse(), [
      {
        heading: 'Close',
        kind: 'label',
        cell: ({ asOf, open }) => [format.date(asOf), open && ', still open'],
      },
      { heading: 'Gross', cell: (row) => money(row, row.gross) },
      { heading: 'Profit', cell: profit },
      { heading: MEASURE_LABELS.var, cell: (row) => money(row, row.var) },
      { heading: MEASURE_LABELS.es, cell: (row) => money(row, row.es) },
      { heading: 'Limit used', cell: (row) => limitUsed(limitUses(row, row.limits)[0]?.share) },
    ]),
    note([
      'As recorded at each close. The profit is what the positions of the close before made, and the VaR and ES are for the day after. ',
      ledger.length > DAYS_LISTED &&
        `These are the last ${DAYS_LISTED} of ${format.integer(ledger.length)} rows; an XLSX report holds more.`,
    ]),
  ]);
}
