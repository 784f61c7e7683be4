import { InputError } from '../../engine/errors';
import type { ImportedSeries, ImportResult } from '../../imports/types';
import { mergeHistory, type Merge } from '../merge';
import { findSeries } from '../sources';
import type { Source } from '../types';
import type { Reading } from './reading';

/** So many shared days that agree show that a file with a new name or spelling is still of its instrument. */
const DAYS_THAT_IDENTIFY = 3;

type LinkedFile = Extract<Source, { kind: 'file' }>;

interface Merged {
  merge: Merge;
  /** The link, as it must be stored to read the file next time. */
  source: Source;
}

/** Finds the instrument in its source, and merges it with the stored history. */
export async function mergeReading(
  stored: ImportedSeries,
  source: Source,
  reading: Reading,
): Promise<Merged> {
  if (source.kind === 'sample') {
    return { merge: mergeHistory(stored, (await reading.content()).series[0], reading.label), source };
  }
  let content: ImportResult;
  try {
    content = await reading.content();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return mergeRespelled(stored, source, reading, error);
  }
  return mergeContent(stored, source, { ...content, choices: { ...content.choices, ...source.readOptions } });
}

/** A file's only series may change its name, as when a heading is reworded. */
function mergeContent(stored: ImportedSeries, source: LinkedFile, content: ImportResult): Merged {
  const { path, seriesName } = source;
  const [first] = content.series;
  const renamed = content.series.length === 1 && content.refused.length === 0 && first.name !== seriesName;
  const series = renamed ? first : findSeries(content, seriesName, path);
  const merge = mergeHistory(stored, series, path);
  if (renamed && merge.sharedDays < DAYS_THAT_IDENTIFY) {
    throw new InputError(
      'other-instrument',
      `${path} now holds "${first.name}" and not "${seriesName}", so it may be of another instrument. ` +
        'Put the right file back, or link the instrument again.',
    );
  }
  return { merge, source: { ...source, seriesName: series.name, readOptions: content.choices } };
}

/** For a file that the stored choices no longer read, as after a spreadsheet saved it in another locale. */
async function mergeRespelled(
  stored: ImportedSeries,
  source: LinkedFile,
  reading: Reading,
  refusal: InputError,
): Promise<Merged> {
  const merged = await reading
    .respelled()
    .then((content) => mergeContent(stored, source, content))
    .catch(() => null);
  if (!merged || merged.merge.sharedDays < DAYS_THAT_IDENTIFY || merged.merge.revised) {
    throw new InputError(
      refusal.code,
      `${refusal.message} If its layout has changed for good, link the instrument again.`,
    );
  }
  merged.merge.notes.push(
    'The file now writes its dates or numbers in another way, and is read so from now on.',
  );
  return merged;
}
