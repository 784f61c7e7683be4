import { z } from 'zod';
import type { MappingList } from '../books/types';
import { takes } from './operation';
import { nothing, text } from './shapes';

const MOST_CHANGES = 50_000;

const mapping = z.discriminatedUnion('to', [
  z.strictObject({ name: text, to: z.literal('series'), series: text, currency: text.optional() }),
  z.strictObject({
    name: text,
    to: z.literal('proxy'),
    series: text,
    beta: z.number(),
    specificRisk: z.number(),
  }),
  z.strictObject({ name: text, to: z.literal('cash') }),
  z.strictObject({ name: text, to: z.literal('not-modelled') }),
]);

export const mappingChanges = z
  .strictObject({ mappings: z.array(mapping).max(MOST_CHANGES), unmapped: z.array(text).max(MOST_CHANGES) })
  .partial();

/** A change leaves the books outdated, and they are calculated again when they are next shown or updated. */
export const mappingOperations = {
  'mapping.list': takes(nothing).gives<MappingList>(),
  'mapping.change': takes(mappingChanges).gives<MappingList>(),
  /** Takes back the last change, whether it was made here or with a book. */
  'mapping.undo': takes(nothing).gives<MappingList>(),
};
