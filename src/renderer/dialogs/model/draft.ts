import type { FitOptions, MethodSpec, ModelSpec } from '../../../engine/types';

/** The editor's fields. They keep their values while a choice elsewhere puts them out of use. */
export type Draft = ModelSpec & MethodSpec;

/** Which settings a method reads. The engine refuses the others. */
export function knobsOf(
  method: Draft['method'],
): Record<'refine' | 'family' | 'factor' | 'samples', boolean> {
  const published = method === 'rt' || method === 'cv';
  const variational = published || method === 'fast';
  return { refine: variational, family: variational, factor: published, samples: variational };
}

export function toOptions(draft: Draft): FitOptions {
  const { refine, family, factor, samples, ...always } = draft;
  const knobs = knobsOf(draft.method);
  return {
    ...always,
    order: draft.variance === 'gjr' ? [1, 1] : draft.order,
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
  const usual = method === 'fast' && !refine && family === 'full' && prior === 'weak' && mean === 'zero';
  return !usual || order.join() !== '1,1' || samples !== null || iterations !== null;
}
