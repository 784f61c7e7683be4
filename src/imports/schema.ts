import { z } from 'zod';
import { MAX_COLUMNS, MAX_SERIES } from './limits';
import type { ReadOptions, Selection } from './types';

const values = z.enum(['price', 'percent', 'decimal']).optional();
const decimal = z.enum(['point', 'comma']).optional();
const label = z.string().max(1000);
const day = z.iso.date();

export const readOptionsSchema: z.ZodType<ReadOptions> = z.strictObject({
  values,
  dateOrder: z.enum(['dmy', 'mdy', 'ymd']).optional(),
  decimal,
  sheet: label.optional(),
  encoding: label.optional(),
  separator: z.enum(['comma', 'semicolon', 'tab', 'pipe', 'space', 'none']).optional(),
  dateColumn: z.int().min(0).max(MAX_COLUMNS).optional(),
  columns: z.array(label).max(MAX_SERIES).optional(),
  nameColumns: z.array(label).max(MAX_COLUMNS).optional(),
  exceptions: z
    .array(z.strictObject({ name: label, values, decimal }))
    .max(MAX_SERIES)
    .optional(),
});

export const selectionSchema: z.ZodType<Selection> = z.strictObject({
  from: day.nullish(),
  to: day.nullish(),
  corrections: z
    .array(
      z.discriminatedUnion('kind', [
        z.strictObject({ kind: z.literal('split'), date: day, ratio: z.number().positive() }),
        z.strictObject({ kind: z.literal('exclude'), date: day }),
      ]),
    )
    .optional(),
});
