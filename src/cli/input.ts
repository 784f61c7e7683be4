import { InputError } from '../engine/errors';
import { messageOf } from '../engine/findings/words';
import type { ReturnSeries, Warning } from '../engine/types';
import { seriesWarnings } from '../imports/quality';
import { toReturns } from '../imports/returns';
import type { ImportedSeries, ImportResult, Selection } from '../imports/types';
import { listNames, nameKey } from '../text';
import { findSeries, parseFile, readLinkedFile, readSample, seriesNamesIn } from '../workspace/sources';
import { impliedName, withItsImplied } from '../workspace/sources/implied';
import type { Failure } from '../workspace/types';
import { toImplied, toReadOptions, toSelection, type Flags, type Invocation } from './options/flags';

export interface Input extends ImportResult {
  /** Its name in messages. */
  label: string;
}

export async function readInput({ args: [path], flags }: Pick<Invocation, 'args' | 'flags'>): Promise<Input> {
  const readOptions = toReadOptions(flags);
  if (flags.sample) {
    if (path !== undefined) throw new InputError('bad-options', `Give either ${path} or --sample, not both.`);
    if ((readOptions.values ?? 'price') !== 'price') {
      throw new InputError('bad-options', 'The sample holds prices. Leave out --values.');
    }
    return { label: 'The sample', ...(await readSample()) };
  }
  if (path === undefined) {
    throw new InputError('bad-options', 'Give a price file, or --sample for the bundled S&P 500 prices.');
  }
  return {
    label: path,
    ...(await parseFile(readLinkedFile(path), path, { ...readOptions, selection: toSelection(flags) })),
  };
}

/** The series that --series names, in any case of letters, or the file's only one, with its implied volatility. */
export function chooseSeries(input: Input, flags: Flags, otherwise = ''): ImportedSeries {
  const implied = toImplied(flags);
  const series = namedSeries(input, flags.series ?? besideImplied(input, implied), otherwise);
  return withItsImplied(series, input, impliedName(series, input, implied, input.label));
}

/** Of a file that holds one series and its implied volatility, the first. */
function besideImplied(input: Input, implied: string | null | undefined): string | undefined {
  const names = seriesNamesIn(input);
  if (names.length !== 2) return undefined;
  return names.find((name, index) => nameKey(names[1 - index]) === nameKey(implied ?? `${name} IV`));
}

export function refuseImpliedForMany({ implied }: Flags): void {
  if (implied === undefined) return;
  throw new InputError(
    'bad-options',
    '--implied is for one series. Among several, each takes the series named NAME IV, unless --closes-only is given.',
  );
}

function namedSeries(input: Input, wanted: string | undefined, otherwise: string): ImportedSeries {
  const names = seriesNamesIn(input);
  if (wanted === undefined && names.length > 1) {
    throw new InputError(
      'several-series',
      `${input.label} holds ${names.length} series: ${listNames(names, { shown: 12, quoted: true })}. Choose one with --series NAME${otherwise}.`,
    );
  }
  const alike = names.filter((name) => wanted === undefined || nameKey(name) === nameKey(wanted));
  return findSeries(input, alike.length === 1 ? alike[0] : (wanted ?? ''), input.label);
}

export const refusals = ({ refused }: Input): Failure[] =>
  refused.map((refusal) => ({ ...messageOf(refusal), name: 'InputError' }));

/** A series ready to fit, with what is doubtful in its data. */
export interface Prepared {
  series: ReturnSeries;
  warnings: Warning[];
}

export function prepare(imported: ImportedSeries, selection: Selection): Prepared {
  checkExclusions(imported, selection);
  return { series: toReturns(imported, selection), warnings: seriesWarnings(imported, selection) };
}

/** A mistyped date would otherwise leave the bad day in, unnoticed. */
export function checkExclusions(
  { name, dates, warnings }: ImportedSeries,
  { corrections = [] }: Selection,
): void {
  const isInFile = (date: string): boolean =>
    !dates || dates.includes(date) || warnings.some((warning) => warning.dates?.includes(date));
  const stray = corrections.find(({ kind, date }) => kind === 'exclude' && !isInFile(date));
  if (stray)
    throw new InputError(
      'no-such-day',
      `${name} has no value on ${stray.date}. Check the date in --exclude.`,
    );
}

export async function readOneSeries(invocation: Pick<Invocation, 'args' | 'flags'>): Promise<Prepared> {
  const { flags } = invocation;
  return prepare(chooseSeries(await readInput(invocation), flags), toSelection(flags));
}
