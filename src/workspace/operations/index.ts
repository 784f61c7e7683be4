import { analysisOperations } from './analysis';
import { bookOperations } from './books';
import { stressOperations } from './fund';
import { instrumentOperations } from './instruments';
import { mappingOperations } from './mappings';
import type { Signatures } from './operation';
import { reviewOperations } from './review';
import { safetyOperations } from './safety';
import type { STEPS } from './steps';

export type { PartialFit } from './instruments';
export type { ById, Count, Fraction, Stage } from './operation';

/**
 * Everything that the window and the command line can ask of a workspace. The main process checks requests
 * against it; the workers, the command line, the preload and the pages import its types alone.
 */
export const OPERATIONS = {
  ...analysisOperations,
  ...bookOperations,
  ...instrumentOperations,
  ...mappingOperations,
  ...reviewOperations,
  ...safetyOperations,
  ...stressOperations,
};

export type Operations = Signatures<typeof OPERATIONS>;
export type OperationName = keyof Operations;
export type ParallelName = {
  [Name in OperationName]: (typeof OPERATIONS)[Name] extends { parallel: true } ? Name : never;
}[OperationName];

/** Everything that a worker can run. */
export type Jobs = Omit<Operations, ParallelName> & Signatures<typeof STEPS>;
export type JobName = keyof Jobs;
