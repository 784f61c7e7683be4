import { basename, dirname, join } from 'node:path';
import { warning } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { dateInName, inOrderOfDates } from '../sources/dated-names';
import { namesMatching, sourceExists } from '../sources/listing';
import type { BookSource } from './types';

/** A book that is linked to one day's file would keep those positions for ever. */
export function laterFileWarnings(source: BookSource): Warning[] {
  if (source.kind !== 'file') return [];
  const [folder, linked] = [dirname(source.path), basename(source.path)];
  const pattern = dateInName(linked)?.pattern;
  if (!pattern || !sourceExists(join(folder, pattern))) return [];
  const newest = inOrderOfDates(namesMatching(join(folder, pattern))).at(-1);
  const message = `The book reads ${linked} alone, and ${newest} is later. To follow each day's file, link ${pattern} or its folder.`;
  return newest === linked ? [] : [warning('later-positions-file', message)];
}
