// A positions file with a date in its name is likely one of a run, with another to come tomorrow.
import { basename, dirname, join } from 'node:path';
import { warning } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { dateInName, inOrderOfDates } from '../sources/dated-names';
import { isRunOfFiles, namesMatching, sourceExists } from '../sources/listing';
import type { BookSource, DatedRun } from './types';

/** The run that a path is, or that it would belong to. */
export function datedRunOf(path: string): DatedRun | null {
  const name = isRunOfFiles(path) ? basename(path) : dateInName(basename(path))?.pattern;
  const pattern = name && join(dirname(path), name);
  if (!pattern || !sourceExists(pattern)) return null;
  const names = inOrderOfDates(namesMatching(pattern));
  return { pattern, count: names.length, newest: join(dirname(path), names[names.length - 1]) };
}

/** A book that is linked to one day's file would keep those positions for ever. */
export function laterFileWarnings(source: BookSource): Warning[] {
  const run = source.kind === 'file' && !isRunOfFiles(source.path) ? datedRunOf(source.path) : null;
  if (source.kind !== 'file' || !run || run.newest === source.path) return [];
  const [linked, newest, pattern] = [source.path, run.newest, run.pattern].map((path) => basename(path));
  const message = `The book reads ${linked} alone, and ${newest} is later. To follow each day's file, edit the book and link ${pattern}.`;
  return [warning('later-positions-file', message)];
}
