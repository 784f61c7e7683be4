import { join } from 'node:path';
import type { NewBook } from '../../src/workspace/books/types';
import { dates, openDesk } from '../workspace/desk';
import { csv, garchPrices } from '../workspace/prices';

export { dates };
export const PRICES = { Alder: garchPrices(420, 1), Birch: garchPrices(420, 2), Cedar: garchPrices(420, 3) };
type Name = keyof typeof PRICES;

export const POSITIONS =
  'Instrument,Value,Group\nAlder,1000000,Long\nBirch,-400000,Short\nCedar,250000,Long\n';

/** A workspace that follows three instruments, a file each, to day 399. */
export async function openBookDesk() {
  const desk = openDesk();
  const { workspace } = desk;
  const deliver = (lastDay: number, names = Object.keys(PRICES) as Name[]) => {
    for (const name of names) desk.write(`${name}.csv`, csv(dates, { Close: PRICES[name] }, 0, lastDay + 1));
  };
  deliver(399);
  const ids: Record<string, number> = {};
  for (const name of Object.keys(PRICES)) ids[name] = await desk.add(`${name}.csv`, name);
  const path = join(desk.folder, 'macro.csv');
  const writePositions = (text: string) => desk.write('macro.csv', text);

  return {
    ...desk,
    ids,
    path,
    deliver,
    writePositions,
    addBooks(text = POSITIONS, rest: Partial<NewBook> = {}) {
      writePositions(text);
      return workspace.call('book.add', { positions: { kind: 'file', path, options: {} }, ...rest });
    },
    updateBooks: async () => (await workspace.call('workspace.update', { trigger: 'manual' })).books ?? [],
    books: () => workspace.call('book.list', null),
    detail: (id: number) => workspace.call('book.detail', { id }),
    bookLedger: (id: number) => workspace.call('book.ledger', { id }),
    alerts: async () => (await workspace.call('alerts.list', null)).alerts,
  };
}
