import { z } from 'zod';
import {
  CREDIT_SIDES,
  DV01_SIGNS,
  LOT_READINGS,
  POSITION_FIELDS,
  type PositionsOptions,
  TRADE_READINGS,
} from './types';

const label = z.string().max(1000);

export const positionsOptionsSchema: z.ZodType<PositionsOptions, PositionsOptions> = z.strictObject({
  decimal: z.enum(['point', 'comma']).optional(),
  dateOrder: z.enum(['dmy', 'mdy', 'ymd']).optional(),
  sheet: label.optional(),
  encoding: label.optional(),
  separator: z.enum(['comma', 'semicolon', 'tab', 'pipe', 'space', 'none']).optional(),
  columns: z.partialRecord(z.enum(POSITION_FIELDS), label.nullable()).optional(),
  valueCurrency: label.optional(),
  trades: z.enum(TRADE_READINGS).optional(),
  lots: z.enum(LOT_READINGS).optional(),
  credit: z.enum(CREDIT_SIDES).optional(),
  dv01Sign: z.enum(DV01_SIGNS).optional(),
});
