// A fund in euros with a share in dollars and dollar cash, whose files can each be delivered up to any day.
import { join } from 'node:path';
import type { BookLedgerRow } from '../../src/engine/portfolio/ledger';
import type { NewBook } from '../../src/workspace/books/types';
import { dates, openDesk } from '../workspace/desk';
import { csv, garchPrices, rounded } from '../workspace/prices';

export { dates };
/** The last day of the prices with which a workspace starts. */
export const START = 299;
/** On this day the dollar falls by 6%, which is an exception. */
export const CRASH = START + 2;

export const PRICES = {
  Alder: garchPrices(dates.length, 1),
  Birch: garchPrices(dates.length, 2),
  EURUSD: rounded(
    garchPrices(dates.length, 3).map((price, day) => 1.1 * (price / 100) ** 0.3 * (day < CRASH ? 1 : 1.06)),
    5,
  ),
};
export type Series = keyof typeof PRICES;
export const SERIES = Object.keys(PRICES) as Series[];

export interface Held {
  alder: number;
  birch: number;
  cash: number;
}

export const HELD: Held = { alder: 2000, birch: 9000, cash: 500_000 };
const HEADINGS = 'Instrument,Quantity,Currency,Group';

const rowsOf = ({ alder, birch, cash }: Held) => [
  `Alder,${alder},EUR,Europe`,
  `Birch,${birch},USD,America`,
  `Cash,${cash},USD,America`,
];

export const table = (held: Held) => `${[HEADINGS, ...rowsOf(held)].join('\n')}\n`;

export function datedTable(days: [day: number, held: Held][]) {
  const rows = days.flatMap(([day, held]) => rowsOf(held).map((row) => `${dates[day]},${row}`));
  return `${[`Date,${HEADINGS}`, ...rows].join('\n')}\n`;
}

/** In euros. */
export const valueOn = ({ alder, birch, cash }: Held, day: number) =>
  alder * PRICES.Alder[day] + (birch * PRICES.Birch[day] + cash) / PRICES.EURUSD[day];

export const pnlOf = (held: Held, day: number, since = day - 1) => valueOn(held, day) - valueOn(held, since);

/** A ledger without the marks of how and when its runs came to be. */
export const standing = (ledger: BookLedgerRow[]) =>
  ledger.map((row) => ({ ...row, revisions: undefined, calculatedLater: undefined }));

export async function openFund() {
  const desk = openDesk();
  const { workspace } = desk;
  const deliver = (lastDay: number, names = SERIES, prices = PRICES) => {
    for (const name of names) desk.write(`${name}.csv`, csv(dates, { Close: prices[name] }, 0, lastDay + 1));
  };
  deliver(START);
  const ids = {} as Record<Series, number>;
  for (const name of SERIES) ids[name] = await desk.add(`${name}.csv`, name);
  const hold = (text: string) => desk.write('fund.csv', text);
  const link = (file: string, rest: Partial<NewBook> = {}) =>
    workspace.call('book.add', {
      positions: { kind: 'file', path: join(desk.folder, file), options: {} },
      currency: 'EUR',
      ...rest,
    });
  return {
    ...desk,
    ids,
    deliver,
    hold,
    linkBook: link,
    async addBook(text = table(HELD), rest: Partial<NewBook> = {}) {
      hold(text);
      return (await link('fund.csv', rest))[0];
    },
    morning: async () => (await workspace.call('workspace.update', { trigger: 'schedule' })).books ?? [],
    books: () => workspace.call('book.list', null),
    record: (id: number, asOf?: string) => workspace.call('book.ledger', { id, asOf }),
    show: (id: number, day?: number, revision?: number) =>
      workspace.call('book.detail', { id, asOf: day === undefined ? undefined : dates[day], revision }),
  };
}
