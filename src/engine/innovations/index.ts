import type { LawName, ModelSpec } from '../types';
import { normal } from './normal';
import { skewT } from './skew-t';
import { studentT } from './student-t';
import type { Innovation, Law } from './types';

export const LAWS: Record<LawName, Law> = { normal, t: studentT, skewt: skewT, ged: studentT };

/** The law of the draw that begins at `row`. */
export function innovationOf(
  layout: { model: ModelSpec; shape: number },
  draws: Float64Array,
  row = 0,
): Innovation {
  return LAWS[layout.model.dist].create(draws, row + layout.shape);
}
