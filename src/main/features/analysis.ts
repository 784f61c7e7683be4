import { z } from 'zod';
import type { Feature } from '../ipc/feature';
import { byId, fitOptions, side, text } from '../ipc/shapes';
import { strategySchema } from '../settings/schema';

const riskRequest = z
  .strictObject({
    horizons: z.array(z.number()).max(100),
    levels: z.array(z.number()).max(100),
    side,
    position: z.number().nullable(),
    dv01: z.number().nullable(),
  })
  .partial()
  .optional();

export const analysis = {
  schemas: {
    'analysis.mcmc': byId,
    'analysis.drift': byId,
    'analysis.risk': byId.extend({ request: riskRequest }),
    'analysis.whatIf': byId.extend({ movePercent: z.number(), request: riskRequest }),
    'analysis.backtest': byId.extend({
      start: text.nullable(),
      options: fitOptions,
      strategy: strategySchema.optional(),
      side: side.optional(),
    }),
    'analysis.pastForecasts': byId.extend({ horizon: z.number() }),
    'analysis.diagnostics': byId,
    'analysis.compare': byId,
  },
} satisfies Feature;
