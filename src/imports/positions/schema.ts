import { z } from 'zod';
import { POSITION_FIELDS, type PositionsOptions } from './types';

const label = z.string().max(1000);

export const positionsOptionsSchema: z.ZodType<PositionsOptions> = z.strictObject({
  decimal: z.enum(['point', 'comma']).optional(),
  sheet: label.optional(),
  encoding: label.optional(),
  separator: z.enum(['comma', 'semicolon', 'tab', 'pipe', 'space', 'none']).optional(),
  columns: z.partialRecord(z.enum(POSITION_FIELDS), label.nullable()).optional(),
});
