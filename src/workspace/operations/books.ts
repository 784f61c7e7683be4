import { z } from 'zod';
import type { BookLedgerRow } from '../../engine/portfolio/ledger';
import type { CorrelationTile } from '../../engine/portfolio/tile';
import {
  ALLOCATION_RULES,
  type Allocation,
  type BookBacktest,
  type BookRiskFigure,
  type Hedge,
  type PairHistory,
  type Scenario,
  type TradeRisk,
} from '../../engine/portfolio/types';
import { MAX_POSITIONS_BYTES } from '../../imports/positions/limits';
import { positionsOptionsSchema } from '../../imports/positions/schema';
import type { DeskLine } from '../../tables/desks';
import type {
  BookDetail,
  BookGroup,
  BookOutcome,
  BookPreview,
  BookRow,
  Dependant,
  PositionsInput,
  RunDetail,
} from '../books/types';
import { fundChanges, scenario } from './fund';
import { mappingChanges } from './mappings';
import { takes, type Fraction } from './operation';
import { byId, id, nothing, path, text } from './shapes';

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

const choices = z
  .strictObject({
    name: text,
    book: text,
    skipUnknown: z.boolean(),
    ...mappingChanges.shape,
    currency: text.nullable(),
    ratesAgainst: text.nullable(),
    ratesInverted: z.boolean(),
    interestRate: z.union([z.number(), z.record(text, z.number())]).nullable(),
    zeroRates: z.boolean(),
    limits: z.strictObject({ var: z.number().nullable(), es: z.number().nullable() }).partial(),
    fund: fundChanges,
    scenarios: many(scenario),
    actual: path.nullable(),
  })
  .partial();
const newBook = choices.extend({ positions });

const onDate = byId.extend({ asOf: text.optional() });
const revision = z.int().optional();
const remark = z.string().max(4000);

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

const riskRequest = z
  .strictObject({ horizons: z.array(z.number()).max(100), levels: z.array(z.number()).max(100) })
  .partial();

/** Work that may have to prepare the book first. */
const SLOW = { priority: 'long' } as const;

function reads({ positions, actual }: { positions?: PositionsInput; actual?: string | null }): string[] {
  return [...(positions?.kind === 'file' ? [positions.path] : []), ...(actual ? [actual] : [])];
}

export const bookOperations = {
  /** What `book.add` would make of a table, a refused one too. */
  'book.preview': takes(newBook).gives<BookPreview>({ reads }),
  /** The positions that are set on instruments, as a table to type from. Null if there are none. */
  'book.heldPositions': takes(nothing).gives<string | null>(),
  /** Every book of the table, or none. One that is linked already is refreshed. */
  'book.add': takes(newBook).gives<BookRow[], Fraction>({ ...SLOW, reads }),
  'book.addExample': takes(nothing).gives<BookRow, Fraction>(SLOW),
  /** A book that is made of other books. */
  'book.addFirm': takes(choices.extend({ name: text, of: many(id) })).gives<BookRow, Fraction>({
    ...SLOW,
    reads,
  }),
  /** Stored only if the book can be calculated with them. */
  'book.set': takes(
    choices.extend({ ...byId.shape, positions: positions.optional(), of: many(id).optional() }),
  ).gives<BookRow, Fraction>({ ...SLOW, reads }),
  /**
   * Reads the positions file again, and calculates the book if that or an instrument has changed.
   * The refreshes of one `pass` read a file once for all its books.
   */
  'book.refresh': takes(byId.extend({ pass: text.optional() })).gives<BookOutcome, Fraction>({
    ...SLOW,
    outlivesPage: true,
  }),
  'book.remove': takes(byId).gives<{ removedId: number | null }>(),

  /** In the order of their names. */
  'book.list': takes(nothing).gives<BookRow[]>(),
  'book.groups': takes(nothing).gives<BookGroup[]>(),
  /** A line for a book and for each of its desks; without an id, for every book. */
  'book.desks': takes(onDate.extend({ revision }).partial()).gives<DeskLine[]>(),
  /** As it stands, or with `asOf` as that day's run has it. */
  'book.detail': takes(onDate.extend({ revision })).gives<BookDetail>(),
  /** Each day's standing run, oldest first, up to `asOf`. */
  'book.ledger': takes(onDate).gives<BookLedgerRow[]>(),
  /** Signs a day's standing run. With `revision`, only if that is still the standing one. */
  'book.sign': takes(
    onDate.extend({ by: text, comment: remark.nullable().optional(), revision }),
  ).gives<RunDetail>(),
  /** An empty text withdraws the day's explanation. */
  'book.explain': takes(
    byId.extend({ asOf: text, text: remark, by: text.nullable().optional() }),
  ).gives<null>(),
  /** The books that rest on this one, or on these instruments. Show them before a removal. */
  'book.dependants': takes(byId).gives<Dependant[]>(),
  'instrument.dependants': takes(z.strictObject({ ids: z.array(id).max(100_000) })).gives<Dependant[]>(),

  'book.risk': takes(byId.extend({ request: riskRequest })).gives<BookRiskFigure[], Fraction>(SLOW),
  'book.correlations': takes(
    byId.extend({
      mostBlocks: z.int().min(1).max(200),
      view: z.strictObject({ row: z.int(), column: z.int(), size: z.int() }).optional(),
    }),
  ).gives<CorrelationTile, Fraction>(SLOW),
  'book.pair': takes(byId.extend({ first: text, second: text })).gives<PairHistory, Fraction>(SLOW),
  'book.scenario': takes(byId.extend({ scenario })).gives<Scenario, Fraction>(SLOW),
  'book.trade': takes(byId.extend({ trades: many(trade) })).gives<TradeRisk, Fraction>(SLOW),
  /** Among every followed instrument. */
  'book.hedges': takes(byId).gives<Hedge[], Fraction>(SLOW),
  'book.backtest': takes(byId.extend({ start: text.nullable() })).gives<BookBacktest, Fraction>(SLOW),
  'book.allocate': takes(byId.extend({ request: allocation })).gives<Allocation, Fraction>(SLOW),
};
