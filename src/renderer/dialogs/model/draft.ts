import { VARIANCE_CHOICES } from '../../../engine/catalogue';
import type { Choice } from '../../../engine/choice';
import type { FitOptions, DistributionName, MeanName, MethodSpec, ModelSpec } from '../../../engine/types';
import { capitalised } from '../../../text';

/**
 * The editor's fields. They keep their values while a choice elsewhere puts them out of use. A null distribution or
 * mean is left to `auto`.
 */
export type Draft = Omit<ModelSpec, 'dist' | 'mean' | 'inputs'> &
  MethodSpec & { dist: DistributionName | null; mean: MeanName | null };

export const hasOrder = ({ variance }: Draft): boolean =>
  VARIANCE_CHOICES.some((choice) => choice.name === variance && choice.hasOrder);

/** A menu of the catalogue's entries. Only `auto` can be left to choose. */
export function menuOf<Name extends string>(
  choices: Choice<Name>[],
  { variance }: Draft,
): (readonly [Name | null, string])[] {
  const entries = choices.map(({ name, label }) => [name, capitalised(label)] as const);
  return variance === 'auto' ? [[null, 'Chosen by auto'], ...entries] : entries;
}

/** The draft on another variance model. `fitted` has the distribution and mean to go on with where `auto` had chosen them. */
export function withVariance(draft: Draft, variance: Draft['variance'], fitted: ModelSpec): Draft {
  return variance === 'auto'
    ? { ...draft, variance, dist: null, mean: null }
    : { ...draft, variance, dist: draft.dist ?? fitted.dist, mean: draft.mean ?? fitted.mean };
}

/** Which settings a method reads. The engine refuses the others. */
export function knobsOf(
  method: Draft['method'],
): Record<'refine' | 'family' | 'factor' | 'samples', boolean> {
  const published = method === 'rt' || method === 'cv';
  const variational = published || method === 'fast';
  return { refine: variational, family: variational, factor: published, samples: variational };
}

export function toOptions(draft: Draft): FitOptions {
  const { refine, family, factor, samples, dist, mean, ...always } = draft;
  const knobs = knobsOf(draft.method);
  return {
    ...always,
    order: hasOrder(draft) ? draft.order : [1, 1],
    ...(dist && { dist }),
    ...(mean && { mean }),
    ...(knobs.refine && { refine }),
    ...(knobs.family && { family }),
    ...(knobs.factor && { factor }),
    ...(knobs.samples && { samples }),
  };
}

/** Whether anything under Advanced differs from what a new instrument has, so that it should be in view. */
export function isAdvanced({
  method,
  refine,
  family,
  prior,
  mean,
  order,
  samples,
  iterations,
}: Draft): boolean {
  const usual =
    method === 'fast' && !refine && family === 'full' && prior === 'weak' && (mean ?? 'zero') === 'zero';
  return !usual || order.join() !== '1,1' || samples !== null || iterations !== null;
}
