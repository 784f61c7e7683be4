import { z } from 'zod';
import { ALLOCATION_RULES, type Allocation } from '../../engine/portfolio/types';
import { MAX_POSITIONS_BYTES } from '../../imports/positions/limits';
import { positionsOptionsSchema } from '../../imports/positions/schema';
import type { PositionsInput } from '../../workspace/books/types';
import type { Operation } from '../../workspace/use-cases';
import type { Feature } from '../ipc/feature';
import { byId, nothing, path, text } from '../ipc/shapes';

/** What the main process answers itself, beside the workspace's use cases. */
export interface BookRequests {
  /** Asks where to save an allocation's trades as CSV, and gives the path written. */
  'export.trades': Operation<
    { name: string; currency: string | null; trades: Allocation['positions'] },
    string | null
  >;
}

const amount = z.number().nullable().optional();
const many = <Item extends z.ZodType>(item: Item): z.ZodArray<Item> => z.array(item).max(10_000);

const positions = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('file'), path, options: positionsOptionsSchema }),
  z.strictObject({
    kind: z.literal('typed'),
    text: z.string().max(MAX_POSITIONS_BYTES),
    options: positionsOptionsSchema,
  }),
]);

const scenario = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('period'), from: text, to: text }),
  z.strictObject({
    kind: z.literal('shock'),
    shocks: many(z.strictObject({ instrument: text, move: z.number() })),
    others: z.enum(['follow', 'still']),
  }),
]);

const choices = z
  .strictObject({
    name: text,
    book: text,
    currency: text.nullable(),
    ratesAgainst: text.nullable(),
    ratesInverted: z.boolean(),
    limits: z.strictObject({ var: z.number().nullable(), es: z.number().nullable() }),
    scenarios: many(scenario),
  })
  .partial();
const newBook = choices.extend({ positions });

const trade = z.strictObject({
  instrument: text,
  value: amount,
  quantity: amount,
  multiplier: amount,
  dv01: amount,
  currency: text.nullable().optional(),
});

const allocation = z.strictObject({
  rule: z.enum(ALLOCATION_RULES),
  min: amount,
  max: amount,
  bounds: many(z.strictObject({ instrument: text, min: amount, max: amount })).optional(),
  targetVolatility: amount,
});

export const books = {
  schemas: {
    'book.preview': newBook,
    'book.heldPositions': nothing,
    'book.add': newBook,
    'book.addExample': nothing,
    'book.set': choices.extend({ ...byId.shape, positions: positions.optional() }),
    'book.refresh': byId,
    'book.remove': byId,
    'book.list': nothing,
    'book.groups': nothing,
    'book.detail': byId,
    'book.ledger': byId,
    'book.risk': byId.extend({
      request: z
        .strictObject({ horizons: z.array(z.number()).max(100), levels: z.array(z.number()).max(100) })
        .partial(),
    }),
    'book.correlations': byId.extend({
      mostBlocks: z.int().min(1).max(200),
      view: z.strictObject({ row: z.int(), column: z.int(), size: z.int() }).optional(),
    }),
    'book.pair': byId.extend({ first: text, second: text }),
    'book.scenario': byId.extend({ scenario }),
    'book.trade': byId.extend({ trades: many(trade) }),
    'book.hedges': byId,
    'book.backtest': byId.extend({ start: text.nullable() }),
    'book.allocate': byId.extend({ request: allocation }),
    'export.trades': z.strictObject({
      name: text,
      currency: text.nullable(),
      trades: many(
        z.strictObject({ instrument: text, current: z.number(), value: z.number(), trade: z.number() }),
      ),
    }),
  },
  handlers: ({ workspace, access, exports }) => {
    /** A file that a book is linked to was chosen in an earlier run. */
    async function checkAccess(input: PositionsInput | undefined): Promise<void> {
      if (input?.kind !== 'file') return;
      const linked = await workspace.call('book.list', null);
      if (!linked.some((book) => book.path === input.path)) access.check('read', input.path);
    }
    return {
      'export.trades'({ name, currency, trades }) {
        const cents = (value: number): number => Math.round(100 * value) / 100;
        const rows = trades.map(({ instrument, current, value, trade }) => ({
          book: name,
          instrument,
          currency: currency ?? '',
          current_value: cents(current),
          new_value: cents(value),
          trade: cents(trade),
        }));
        return exports.table(`${name} trades`, rows);
      },
      'book.preview': (input, call) =>
        checkAccess(input.positions).then(() => workspace.call('book.preview', input, call)),
      'book.add': (input, call) =>
        checkAccess(input.positions).then(() => workspace.call('book.add', input, call)),
      'book.set': (input, call) =>
        checkAccess(input.positions).then(() => workspace.call('book.set', input, call)),
    };
  },
  stores: true,
  outlivesPage: ['book.refresh'],
} satisfies Feature;
