import { InputError } from '../../engine/errors';
import type { RiskRequest } from '../../engine/risk/types';
import type { FitOptions, Strategy } from '../../engine/types';
import type { Correction, Selection } from '../../imports/types';
import { given, picked } from './given';
import type { ReadingFlags } from './reading-flags';

export { toReadOptions } from './reading-flags';

/** The options of any command, once their values have been checked. Each command has only some. */
export interface Flags extends Omit<FitOptions, 'variance'>, ReadingFlags {
  json?: boolean;
  workspace?: string;
  jobs?: number;
  sample?: boolean;
  all?: boolean;
  from?: string;
  to?: string;
  split?: Correction[];
  exclude?: string[];
  closesOnly?: boolean;
  implied?: string;
  model?: FitOptions['variance'];
  strategy?: Strategy;
  level?: number[];
  horizon?: number[];
  position?: number;
  short?: boolean;
  dv01?: number;
  whatIf?: number;
  simpleReturn?: boolean;
  draws?: string;
  nDraws?: number;
  checkMcmc?: boolean;
}

/** One run of a command. */
export interface Invocation<Own = object> {
  args: string[];
  flags: Omit<Flags, keyof Own> & Own;
  workerScript: URL;
}

export function toSelection({ from, to, split = [], exclude = [], closesOnly }: Flags): Selection {
  const corrections = [...split, ...exclude.map((date): Correction => ({ kind: 'exclude', date }))];
  return given({ from, to, closesOnly, corrections: corrections.length > 0 ? corrections : undefined });
}

/** The name of the implied volatility's series: null for none, and undefined for the file's own `NAME IV`. */
export const toImplied = ({ implied }: Flags): string | null | undefined =>
  implied === 'none' ? null : implied;

const MODEL_FLAGS = ['order', 'dist', 'mean', 'prior'] as const;
const METHOD_FLAGS = ['method', 'refine', 'family', 'factor', 'samples', 'iterations', 'seed'] as const;

export const toFitOptions = (flags: Flags): FitOptions =>
  given({ variance: flags.model, ...picked(flags, [...MODEL_FLAGS, ...METHOD_FLAGS]) });

export function toRiskRequest({ level, horizon, position, short, dv01 }: Flags): RiskRequest {
  return given({
    levels: level,
    horizons: horizon,
    position,
    dv01,
    side: short ? ('short' as const) : undefined,
  });
}

export function checkDrawOptions({ draws, nDraws }: Flags): void {
  if (nDraws !== undefined && draws === undefined) {
    throw new InputError('bad-options', '--n-draws needs --draws OUT.csv, the file to write them to.');
  }
}
