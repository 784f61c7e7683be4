import { z } from 'zod';
import type { Days, InstrumentReview } from '../review/types';
import { takes } from './operation';
import { byId, nothing, text } from './shapes';

const few = <Item extends z.ZodType>(item: Item): z.ZodArray<Item> => z.array(item).max(1000);
const date = z.iso.date();
const correction = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('split'), date, ratio: z.number().positive() }),
  z.strictObject({ kind: z.literal('exclude'), date }),
]);

/** Looking through findings, and putting them to rest. */
export const reviewOperations = {
  /** Every instrument that has a finding or a correction, in the order of their names. */
  'review.list': takes(nothing).gives<InstrumentReview[]>(),
  'review.show': takes(byId).gives<InstrumentReview>(),
  /** The values around a date, or the last year's. */
  'review.days': takes(byId.extend({ date: text.nullable() })).gives<Days>(),
  /** Marks findings as checked and right, or with `accepted: false` takes that back. No figure changes. */
  'review.accept': takes(
    byId.extend({
      findings: few(z.strictObject({ code: text, date: text.nullable() })),
      accepted: z.boolean(),
    }),
  ).gives<InstrumentReview>({ outlivesPage: true }),
  /** Fits again without the corrections of the days in `remove`, and with those in `add`. */
  'review.correct': takes(
    byId.extend({ add: few(correction).optional(), remove: few(date).optional() }),
  ).gives<InstrumentReview>({ outlivesPage: true }),
};
