import { inFlags } from '../findings/wording/flags';
import type { Failure } from '../workspace/types';
import { aboutSeries } from './text/layout';

export const EXIT = { done: 0, failed: 1, refused: 2 } as const;
export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

/** For work on many series: refused only if every one was, and failed if just some came to nothing. */
export function statusOfMany(succeeded: number, failures: Failure[]): ExitStatus {
  if (failures.length === 0) return EXIT.done;
  return succeeded === 0 && failures.every(({ name }) => name === 'InputError') ? EXIT.refused : EXIT.failed;
}

/** A failure as the command line says it of one series among many. */
export const naming = (name: string, failure: Failure): Failure => ({
  ...failure,
  message: aboutSeries(name, inFlags(failure)),
  words: undefined,
  remedies: undefined,
});
