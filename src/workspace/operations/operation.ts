import type { z } from 'zod';
import type { FitProgress } from '../../engine/types';
import type { Priority } from '../pool/pool';
import type { InstrumentId } from '../types';

/** What some work takes, what it gives, and what it streams meanwhile. All plain data. */
export interface Signature<Input, Output, Progress = never> {
  input: Input;
  output: Output;
  progress: Progress;
}

/** Work that carries its signature for the type checker alone. */
export interface Typed<Input, Output, Progress> {
  readonly signature?: Signature<Input, Output, Progress>;
  /** `quick` by default. Work that can take seconds is `long`. */
  priority?: Priority;
}

export type Signatures<Declared> = {
  [Name in keyof Declared]: Declared[Name] extends Typed<infer Input, infer Output, infer Progress>
    ? Signature<Input, Output, Progress>
    : never;
};

export interface Traits<Input> {
  priority?: Priority;
  /** It is still wanted when its page has closed or crashed. */
  outlivesPage?: boolean;
  /** It waits for the first opening, which adds the sample only to a workspace that has never held an instrument. */
  awaitsOpening?: boolean;
  /** A running update is cancelled first. */
  stopsUpdate?: boolean;
  /** The files that it reads. The window may name only those that the user chose or dropped. */
  reads?(input: Input): (string | null | undefined)[];
  /** The folder in which it looks for linked files, which the user must likewise have chosen. */
  follows?(input: Input): string;
}

export interface Operation<Input, Output, Progress> extends Typed<Input, Output, Progress>, Traits<Input> {
  schema: z.ZodType<Input>;
}

interface Declaration<Input> {
  /** One job on one worker, with its handler in `jobs`. */
  gives<Output, Progress = never>(traits?: Traits<Input>): Operation<Input, Output, Progress>;
  /** Steps that are spread over the workers, with its handler in `parallel`. */
  gathers<Output, Progress = never>(
    traits?: Traits<Input>,
  ): Operation<Input, Output, Progress> & { parallel: true };
}

/** Declares an operation: `takes(byId).gives<BookRow>()`. */
export function takes<Input>(schema: z.ZodType<Input>): Declaration<Input> {
  return {
    gives: (traits) => ({ schema, ...traits }),
    gathers: (traits) => ({ schema, ...traits, parallel: true }),
  };
}

export interface ById {
  id: InstrumentId;
}

export type Stage = Pick<FitProgress, 'stage' | 'fraction'>;

export interface Fraction {
  fraction: number;
}

export interface Count {
  done: number;
  total: number;
}
