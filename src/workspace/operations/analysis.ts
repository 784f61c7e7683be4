import { z } from 'zod';
import type { Backtest } from '../../engine/backtest/types';
import type { Comparison } from '../../engine/comparison/types';
import type { Diagnostics } from '../../engine/diagnostics/types';
import type { PastForecast } from '../../engine/forecast/types';
import type { Agreement } from '../../engine/posterior/types';
import type { RiskDetail, WhatIf } from '../../engine/risk/types';
import { takes, type Count, type Fraction, type Stage } from './operation';
import { byId, fitOptions, side, strategy, text } from './shapes';

const request = z
  .strictObject({
    horizons: z.array(z.number()).max(100),
    levels: z.array(z.number()).max(100),
    side,
    position: z.number().nullable(),
    dv01: z.number().nullable(),
  })
  .partial()
  .optional();

export const analysisOperations = {
  'analysis.mcmc': takes(byId).gives<Agreement, Stage>({ priority: 'long' }),
  'analysis.drift': takes(byId).gives<Agreement>({ priority: 'long' }),
  /** The side and the position are the instrument's own unless the request gives them. */
  'analysis.risk': takes(byId.extend({ request })).gives<RiskDetail[]>(),
  'analysis.whatIf': takes(byId.extend({ movePercent: z.number(), request })).gives<WhatIf>(),
  /**
   * Of the side that is held, unless `side` is given. `options` backtests another model, such as a
   * candidate's `model`. A null start is the default.
   */
  'analysis.backtest': takes(
    byId.extend({
      start: text.nullable(),
      options: fitOptions,
      strategy: strategy.optional(),
      side: side.optional(),
    }),
  ).gives<Backtest, Fraction>({ priority: 'long' }),
  /** What the instrument's model would have forecast over `horizon` periods, beside what came. */
  'analysis.pastForecasts': takes(byId.extend({ horizon: z.number() })).gives<PastForecast[]>({
    priority: 'long',
  }),
  'analysis.diagnostics': takes(byId).gives<Diagnostics>(),
  /** Each progress event holds the candidates that have finished, ranked. The record comes with the result. */
  'analysis.compare': takes(byId).gathers<Comparison, Count & { comparison: Comparison }>(),
};
