import type { FitProgress } from '../../engine/types';
import type { InstrumentId } from '../types';

/** One operation: what it takes, what it gives, and what it streams meanwhile. All plain data. */
export interface Operation<Input, Output, Progress = never> {
  input: Input;
  output: Output;
  progress: Progress;
}

export interface ById {
  id: InstrumentId;
}

export type Stage = Pick<FitProgress, 'stage' | 'fraction'>;

export interface Count {
  done: number;
  total: number;
}
