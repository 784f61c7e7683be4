import type { Runner } from '../runner';
import type { Run } from '../types';
import type { BookParallelUseCases } from '../use-cases/books';
import type { ParallelHandlers } from './handlers';

export const bookCalls: ParallelHandlers<keyof BookParallelUseCases> = {};

/** Runs in every update, once its instruments are stored and before the run ends. */
export const refreshBooks: (
  runner: Runner,
  run: { runId: number; trigger: Run['trigger']; signal?: AbortSignal },
) => Promise<void> = () => Promise.resolve();
