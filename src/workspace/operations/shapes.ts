// These check shapes and sizes. Whether a value makes sense is for the operation, which says why not.
import { z } from 'zod';
import { DISTRIBUTION_NAMES, MEAN_NAMES, VARIANCE_NAMES } from '../../engine/catalogue';

export const nothing = z.null();
export const id = z.int();
export const ids = z.array(id).max(100_000).optional();
export const text = z.string().max(1000);
export const path = z.string().min(1).max(32_767);
export const byId = z.strictObject({ id });

export const fitOptions = z
  .strictObject({
    variance: z.enum(VARIANCE_NAMES),
    order: z.tuple([z.int(), z.int()]),
    dist: z.enum(DISTRIBUTION_NAMES),
    mean: z.enum(MEAN_NAMES),
    prior: z.enum(['weak', 'paper']),
    method: z.enum(['fast', 'rt', 'cv', 'mcmc', 'mle']),
    refine: z.boolean(),
    family: z.enum(['full', 'diagonal']),
    factor: z.enum(['covariance', 'precision']).nullable(),
    samples: z.number().nullable(),
    iterations: z.number().nullable(),
    seed: z.number(),
  })
  .partial()
  .optional();

export const side = z.enum(['long', 'short']);
export const strategy = z.enum(['auto', 'uvb', 'seq']);
