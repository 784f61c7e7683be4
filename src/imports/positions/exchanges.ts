import { warning } from '../../engine/findings/words';
import { quoteCurrencyOf } from '../../engine/portfolio/matching/listings';
import type { Warning } from '../../engine/types';
import { listSome } from '../../text';
import { quote } from '../cells/text';
import type { Entry, TableReading } from './reading';

/** The rows whose exchange should have given their currency, and did not: `TSE` may be Tokyo or Toronto. */
export function unknownExchanges(entries: Entry[], { table, side }: TableReading): Warning[] {
  if (!side.exchange) return [];
  const unknown = entries.filter(
    ({ cells, position: { instrument, aliases = [], currency, notModelled } }) =>
      cells.filledText(side.exchange) &&
      !currency &&
      !notModelled &&
      ![instrument, ...aliases].some(quoteCurrencyOf),
  );
  if (unknown.length === 0) return [];
  const rows = listSome(unknown, ({ cells }) => `row ${cells.line} (${quote(cells.text(side.exchange))})`);
  const message = `${table.label}: the exchange does not tell the currency in ${rows}, so the prices may be taken in the wrong one. Add a column "Currency".`;
  return [warning('unknown-exchange', message)];
}
