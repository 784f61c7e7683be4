import { z } from 'zod';
import { MAX_COLUMNS, MAX_SERIES } from './limits';
import type { ReadOptions, Selection } from './types';

const seriesOptions = {
  values: z.enum(['price', 'percent', 'decimal', 'level']).optional(),
  returns: z.enum(['log', 'simple']).optional(),
  levelUnit: z.enum(['percent', 'basis-points', 'plain']).optional(),
  decimal: z.enum(['point', 'comma']).optional(),
};
const label = z.string().max(1000);
const day = z.iso.date();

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
  closesOnly: z.boolean().optional(),
  keepFlatDays: z.boolean().optional(),
});

export const readOptionsSchema: z.ZodType<ReadOptions> = z.strictObject({
  ...seriesOptions,
  dateOrder: z.enum(['dmy', 'mdy', 'ymd']).optional(),
  dayShift: z.int().min(-7).max(7).optional(),
  sheet: label.optional(),
  encoding: label.optional(),
  separator: z.enum(['comma', 'semicolon', 'tab', 'pipe', 'space', 'none']).optional(),
  dateColumn: z.int().min(0).max(MAX_COLUMNS).optional(),
  columns: z.array(label).max(MAX_SERIES).optional(),
  nameColumns: z.array(label).max(MAX_COLUMNS).optional(),
  exceptions: z
    .array(z.strictObject({ name: label, ...seriesOptions }))
    .max(MAX_SERIES)
    .optional(),
  selection: selectionSchema.optional(),
});
