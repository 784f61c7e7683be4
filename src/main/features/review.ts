import { z } from 'zod';
import type { Feature } from '../ipc/feature';
import { byId, nothing, text } from '../ipc/shapes';

/** What the main process answers itself, beside the workspace's use cases. */
export type ReviewRequests = object;

const few = <Item extends z.ZodType>(item: Item): z.ZodArray<Item> => z.array(item).max(1000);
const date = z.iso.date();
const correction = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('split'), date, ratio: z.number().positive() }),
  z.strictObject({ kind: z.literal('exclude'), date }),
]);

export const review = {
  schemas: {
    'review.list': nothing,
    'review.show': byId,
    'review.days': byId.extend({ date: text.nullable() }),
    'review.accept': byId.extend({
      findings: few(z.strictObject({ code: text, date: text.nullable() })),
      accepted: z.boolean(),
    }),
    'review.correct': byId.extend({ add: few(correction).optional(), remove: few(date).optional() }),
  },
  stores: true,
  outlivesPage: ['review.accept', 'review.correct'],
} satisfies Feature;
