import { basename, dirname } from 'node:path';
import type { ImportedSeries, ReadOptions } from '../../imports/types';
import { hashOf } from '../store/price-columns';
import type { Source } from '../types';
import type { Content } from './content';
import { openRun } from './dated-run';
import { fileStamp, parseFile, readLinkedFile, readSample } from './index';
import { isRunOfFiles, namesMatching } from './listing';

/** It is parsed only if that is asked for, and once in each way. */
export interface FileReading extends Content {
  /** Its name in messages. */
  label: string;
  isRun: boolean;
}

/** A wide file is kept this long after its last use, for the next job of the same pass. */
const KEPT_MS = 10_000;
const MOST_WAYS_KEPT = 6;

function openFile(path: string): Content {
  const bytes = readLinkedFile(path);
  const fingerprintOf = (length: number): string => `${length} ${hashOf(bytes.subarray(0, length))}`;
  return {
    fingerprint: fingerprintOf(bytes.length),
    whole: (options) => parseFile(bytes, path, options),
    async since(fingerprint, options) {
      const length = parseInt(fingerprint);
      if (!(length < bytes.length) || fingerprintOf(length) !== fingerprint) return null;
      return (await import('../../imports/appended')).readAppended(bytes, basename(path), options, length);
    },
  };
}

function remembering<Inputs extends unknown[], Result>(
  work: (...inputs: Inputs) => Result,
): (...inputs: Inputs) => Result {
  const results = new Map<string, Result>();
  return (...inputs) => {
    const key = JSON.stringify(inputs);
    if (!results.has(key)) {
      if (results.size >= MOST_WAYS_KEPT) results.delete([...results.keys()][0]);
      results.set(key, work(...inputs));
    }
    return results.get(key) as Result;
  };
}

type Place = { kind: 'sample' } | { kind: 'file'; path: string };

export function readSource(source: Place): FileReading {
  if (source.kind === 'sample')
    return {
      label: 'The sample',
      isRun: false,
      fingerprint: 'sample',
      whole: readSample,
      since: async () => null,
    };
  const isRun = isRunOfFiles(source.path);
  const { fingerprint, whole, since } = isRun ? openRun(source.path) : openFile(source.path);
  return { label: source.path, isRun, fingerprint, whole: remembering(whole), since: remembering(since) };
}

interface Kept {
  key: string;
  reading: FileReading;
}

let last: Kept | undefined;
let timer: NodeJS.Timeout | undefined;

function keep(kept: Kept | undefined): void {
  last = kept;
  clearTimeout(timer);
  if (kept) timer = setTimeout(() => (last = undefined), KEPT_MS).unref();
}

/** Parsing may take longer than a file is kept, so that time counts from its end. */
function keptAfterParsing(key: string, reading: FileReading): Kept {
  const renew = (): void => keep(last ?? kept);
  const kept: Kept = {
    key,
    reading: {
      ...reading,
      whole: (options) => reading.whole(options).finally(renew),
      since: (fingerprint, options) => reading.since(fingerprint, options).finally(renew),
    },
  };
  return kept;
}

/**
 * Reads a file once for all its series in a row, across the jobs of one `pass` on this worker, and again only
 * if it changes meanwhile.
 */
export function readInPass(pass: string, source: Place): FileReading {
  if (source.kind === 'sample') return readSource(source);
  const { path } = source;
  const key = `${pass} ${path} ${isRunOfFiles(path) ? folderStamp(path) : fileStamp(path)}`;
  // The old content goes first, so that two large files are never held at once.
  if (last?.key !== key) keep(undefined);
  const kept = last ?? keptAfterParsing(key, readSource(source));
  keep(kept);
  return kept.reading;
}

function folderStamp(pattern: string): string {
  try {
    return fileStamp(dirname(pattern));
  } catch {
    return namesMatching(pattern).join();
  }
}

/** The link of one series of a reading. What sets its neighbours apart is not kept with it, nor is the selection. */
export function linkOf(
  path: string,
  seriesName: string,
  { exceptions, ...choices }: ReadOptions,
  { kind, unit, returns }: ImportedSeries,
  implied?: string | null,
): Source {
  const own = exceptions?.find(({ name }) => name === seriesName);
  const readOptions = {
    ...choices,
    selection: undefined,
    values: own?.values ?? choices.values,
    decimal: own?.decimal ?? choices.decimal,
    returns,
    levelUnit: kind === 'level' ? unit : undefined,
  };
  return {
    kind: 'file',
    path,
    seriesName,
    readOptions: JSON.parse(JSON.stringify(readOptions)),
    ...(implied !== undefined && { implied }),
  };
}
