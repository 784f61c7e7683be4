import { readFileSync, statSync, type Stats } from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '../../engine/errors';
import { checkFileSize } from '../../imports/limits';
import type { ImportedSeries, ImportResult, ReadOptions } from '../../imports/types';
import { listNames } from '../../text';

const MISSING = 'there is no such file. Check the path, or put the file back';
const LOCKED =
  'it is locked by another program, or you may not read it. Close that program or check the permissions';
const CAUSES: Record<string, string> = {
  ENOENT: MISSING,
  ENOTDIR: MISSING,
  EISDIR: 'it is a folder. Give the name of a file',
  EACCES: LOCKED,
  EPERM: LOCKED,
  EBUSY: LOCKED,
};

function orRefuse<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError('cannot-read', `${path} cannot be read: ${CAUSES[code] ?? message}.`);
  }
}

const stamp = ({ size, mtimeMs, ino }: Stats): string => `${size} ${mtimeMs} ${ino}`;

export const statLinkedFile = (path: string): Stats => orRefuse(path, () => statSync(path));

/** Changes whenever the file is written or replaced. */
export const fileStamp = (path: string): string => stamp(statLinkedFile(path));

export function readLinkedFile(path: string): Uint8Array {
  const before = statLinkedFile(path);
  checkFileSize(before.size, path);
  const bytes = orRefuse(path, () => readFileSync(path));
  if (before.isFile() && fileStamp(path) !== stamp(before)) {
    throw new InputError(
      'half-written',
      `${path} is still being written. Try again when its writer has finished.`,
    );
  }
  return bytes;
}

export async function parseFile(
  bytes: Uint8Array,
  path: string,
  options?: ReadOptions,
): Promise<ImportResult> {
  const { readPriceFile } = await import('../../imports');
  return readPriceFile(bytes, basename(path), options);
}

export async function readSample(): Promise<ImportResult> {
  const series = (await import('../../imports/sample')).sampleSeries();
  return { series: [series], refused: [], warnings: series.warnings, choices: {} };
}

const indexes = new WeakMap<ImportedSeries[], Map<string, ImportedSeries>>();

/** By an index, since each of a wide file's instruments asks. */
export function seriesNamed(series: ImportedSeries[], name: string): ImportedSeries | undefined {
  let index = indexes.get(series);
  if (!index) indexes.set(series, (index = new Map(series.toReversed().map((each) => [each.name, each]))));
  return index.get(name);
}

/** The series of that name, or the reason why the file does not give it. */
export function findSeries(result: ImportResult, name: string, fileName: string): ImportedSeries {
  const series = seriesNamed(result.series, name);
  if (series) return series;
  // Earlier versions took realised variance for a series too, and so named the prices by their heading.
  const [only] = result.series;
  if (result.series.length === 1 && only.columns?.realised && result.choices.columns?.includes(name))
    return only;
  const refused = result.refused.find((each) => each.name === name);
  if (refused) throw new InputError(refused.code, refused);
  const held = listNames(result.series, { shown: 12, quoted: true });
  throw new InputError('no-series', `${fileName} has no series "${name}". It holds ${held}.`);
}

/** Those that can be used, and then those that were refused. */
export const seriesNamesIn = ({ series, refused }: ImportResult): string[] =>
  [...series, ...refused].map(({ name }) => name);
