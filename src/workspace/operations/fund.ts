import { z } from 'zod';
import { LIMIT_MEASURES, RULE_NAMES } from '../../engine/fund/types';
import type { KeptTest } from '../books/types';
import { takes, type Fraction } from './operation';
import { id, nothing, text } from './shapes';

const limit = z.strictObject({
  measure: z.enum(LIMIT_MEASURES),
  on: text.optional(),
  amount: z.number().nullable(),
  ofNav: z.boolean().optional(),
});

export const fundChanges = z
  .strictObject({
    nav: z.number().nullable(),
    limits: z.array(limit).max(10_000),
    warnAt: z.number(),
    benchmark: text.nullable(),
    betas: z.array(text).max(100),
    rules: z.enum(RULE_NAMES).nullable(),
  })
  .partial();

const named = { name: text.optional(), shared: z.boolean().optional() };

export const scenario = z.discriminatedUnion('kind', [
  z.strictObject({ ...named, kind: z.literal('period'), from: text, to: text }),
  z.strictObject({
    ...named,
    kind: z.literal('shock'),
    shocks: z
      .array(
        z.strictObject({
          instrument: text,
          move: z.number(),
          unit: z.enum(['%', 'bp', 'points']).optional(),
        }),
      )
      .max(10_000),
    others: z.enum(['follow', 'still']),
  }),
]);

const ids = z.array(id).max(10_000).optional();

export const stressOperations = {
  'stress.list': takes(nothing).gives<KeptTest[]>(),
  /** With these books, or shared by all. It replaces a test of its name, or of `replaces`. Gives the books' names. */
  'stress.keep': takes(z.strictObject({ test: scenario, ids, replaces: text.optional() })).gives<
    string[],
    Fraction
  >({ priority: 'long' }),
  'stress.remove': takes(z.strictObject({ name: text, ids })).gives<string[], Fraction>({ priority: 'long' }),
};
