import { InputError } from '../../engine/errors';
import { textOf, words } from '../../engine/findings/words';
import type { ImportedSeries, ImportResult, ReadOptions } from '../../imports/types';
import { isCutOff, mergeHistory, type Merge } from '../merge';
import { findSeries, seriesNamed } from '../sources';
import { linkOf, type Reading } from '../sources/reading';
import type { Instrument } from '../store/instruments';
import type { Source } from '../types';

/** So many shared days that agree show that a file with a new name or spelling is still of its instrument. */
const DAYS_THAT_IDENTIFY = 3;
/** Refusals for a row that the instrument's range or exclusions may not need. */
const FAULTS_OF_ROWS = ['non-positive-price', 'duplicate-date', 'unreadable-values'];

type LinkedFile = Extract<Source, { kind: 'file' }>;

interface Merged {
  merge: Merge;
  /** The link, as it must be stored to read the file next time. */
  source: Source;
}

/** Finds the instrument in its source, and merges it with the stored history. */
export async function mergeReading(
  stored: ImportedSeries,
  { source, fingerprint, selection }: Instrument,
  reading: Reading,
): Promise<Merged> {
  if (source.kind === 'sample')
    return { merge: mergeHistory(stored, (await reading.whole({})).series[0], reading.label), source };
  const latest = fingerprint && !isCutOff(stored) && (await reading.since(fingerprint, source.readOptions));
  const merge = latest && mergeLatest(stored, source, latest, reading);
  if (merge) return { merge, source };

  const read = (options: ReadOptions): Promise<ImportResult | InputError> =>
    reading.whole(options).catch((error) => (error instanceof InputError ? error : Promise.reject(error)));
  let content = await read(source.readOptions);
  const refusal =
    content instanceof InputError ? content : content.refused.find(({ name }) => name === source.seriesName);
  const spares = selection.from || selection.corrections?.length;
  if (refusal && FAULTS_OF_ROWS.includes(refusal.code) && spares)
    content = await read({ ...source.readOptions, selection: { ...selection, to: null } });
  if (content instanceof InputError) return mergeRespelled(stored, source, reading, content);
  const choices = { ...content.choices, ...source.readOptions, selection: content.choices.selection };
  return mergeContent(stored, source, { ...content, choices }, reading);
}

/** Null unless the rows that were added are plain new days. Anything else is judged against the whole file. */
function mergeLatest(
  stored: ImportedSeries,
  { seriesName }: LinkedFile,
  { series, refused }: ImportResult,
  reading: Reading,
): Merge | null {
  const latest = seriesNamed(series, seriesName);
  if (!latest) {
    const end = stored.dates?.at(-1);
    const hadEnded = end && refused.length === 0 && series.every(({ dates }) => dates && dates[0] > end);
    return hadEnded && series.length > 1
      ? { history: stored, changed: false, revised: false, sharedDays: 0, notes: [] }
      : null;
  }
  if (latest.warnings.length > 0) return null;
  try {
    const merge = mergeHistory(stored, { ...latest, warnings: stored.warnings }, reading.label, reading);
    return merge.revised || merge.history.values[0] !== stored.values[0] ? null : merge;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** The one series of the file that has the last stored values, where a heading has been reworded. */
function renamedSeries(
  stored: ImportedSeries,
  { series, refused }: ImportResult,
): ImportedSeries | undefined {
  if (series.length === 1 && refused.length === 0) return series[0];
  const [dates, values] = [
    stored.dates?.slice(-DAYS_THAT_IDENTIFY),
    stored.values.slice(-DAYS_THAT_IDENTIFY),
  ];
  if (!dates || new Set(values).size === 1) return undefined;
  const alike = series.filter((each) =>
    dates.every((date, i) => each.values[each.dates?.lastIndexOf(date) ?? -1] === values[i]),
  );
  return alike.length === 1 ? alike[0] : undefined;
}

function mergeContent(
  stored: ImportedSeries,
  source: LinkedFile,
  content: ImportResult,
  reading: Reading,
): Merged {
  const { path, seriesName } = source;
  const isListed = [content.series, content.refused].some((all) =>
    all.some(({ name }) => name === seriesName),
  );
  const series = (!isListed && renamedSeries(stored, content)) || findSeries(content, seriesName, path);
  const merge = mergeHistory(stored, series, path, reading);
  if (!isListed && merge.sharedDays < DAYS_THAT_IDENTIFY) {
    throw new InputError(
      'other-instrument',
      `${path} now holds "${series.name}" and not "${seriesName}", so it may be of another instrument. ` +
        'Put the right file back, or link the instrument again.',
    );
  }
  if (!isListed) merge.notes.push(`The file now calls it "${series.name}".`);
  return { merge, source: linkOf(path, series.name, content.choices, stored) };
}

/** For a file that the stored choices no longer read, as after a spreadsheet saved it in another locale. */
async function mergeRespelled(
  stored: ImportedSeries,
  source: LinkedFile,
  reading: Reading,
  refusal: InputError,
): Promise<Merged> {
  const detected = { dateOrder: undefined, decimal: undefined, encoding: undefined, separator: undefined };
  const exceptions = source.readOptions.exceptions?.map((exception) => ({
    ...exception,
    decimal: undefined,
  }));
  const merged = await reading
    .whole({ ...source.readOptions, ...detected, exceptions })
    .then((content) => mergeContent(stored, source, content, reading))
    .catch(() => null);
  if (!merged || merged.merge.sharedDays < DAYS_THAT_IDENTIFY || merged.merge.revised) {
    throw new InputError(
      refusal.code,
      words`${textOf(refusal)} If its layout has changed for good, link the instrument again.`,
    );
  }
  merged.merge.notes.push(
    'The file now writes its dates or numbers in another way, and is read so from now on.',
  );
  return merged;
}
