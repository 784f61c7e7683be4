export type Timing =
  | { kind: 'off' }
  /** `time` is local, as `HH:MM`. `days` run from 0 for Sunday to 6. */
  | { kind: 'daily'; time: string; days: number[] }
  | { kind: 'interval'; minutes: number };

export interface Schedule {
  timing: Timing;
  /** Also update an instrument when its file has changed and the writer has finished. */
  watchFiles: boolean;
}

export interface Clock {
  /** The wall clock, in milliseconds since 1970. It can jump either way. */
  now(): number;
  /** Calls back once, after `delayMs` of running time. Gives a function that cancels. */
  after(delayMs: number, callback: () => void): () => void;
}
