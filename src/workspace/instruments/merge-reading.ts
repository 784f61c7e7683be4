import { InputError } from '../../engine/errors';
import { textOf, words } from '../../engine/findings/words';
import { namesOf } from '../../imports/frame';
import type { ImportedSeries, ImportResult, ReadOptions, Selection } from '../../imports/types';
import { orRefusal } from '../failure';
import { isCutOff, mergeHistory, type Merge } from '../merge';
import { findSeries, seriesNamed } from '../sources';
import { withItsImplied } from '../sources/implied';
import { linkOf, type FileReading } from '../sources/reading';
import type { StoredInstrument } from '../store/instruments';
import type { Source } from '../types';

/** So many shared days that agree show that a file with a new name or spelling is still of its instrument. */
const DAYS_THAT_IDENTIFY = 3;
/** Refusals for a row that the instrument's range or exclusions may not need. */
const FAULTS_OF_ROWS = [
  'non-positive-price',
  'total-loss',
  'duplicate-date',
  'unreadable-values',
  'ragged-rows',
];

type LinkedFile = Extract<Source, { kind: 'file' }>;

type Merging = (incoming: ImportedSeries) => Merge;

interface Merged {
  merge: Merge;
  /** The link, as it must be stored to read the file next time. */
  source: Source;
}

/** Finds the instrument in its source, and merges it with the stored history. */
export async function mergeReading(
  stored: ImportedSeries,
  { source, fingerprint, selection: chosen }: StoredInstrument,
  reading: FileReading,
): Promise<Merged> {
  if (source.kind === 'sample')
    return { merge: mergeHistory(stored, (await reading.whole({})).series[0], reading.label), source };
  // Earlier versions stored a selection with the link. Only the instrument's own counts.
  const link = { ...source, readOptions: { ...source.readOptions, selection: undefined } };
  const latest = fingerprint && !isCutOff(stored) && (await reading.since(fingerprint, link.readOptions));
  const merge = latest && mergeLatest(stored, link, latest, reading);
  if (merge) return { merge, source };

  const selection = { ...chosen, to: null };
  const content = await readSparing(stored, link, selection, reading);
  const mergeWith: Merging = (series) => mergeHistory(stored, series, link.path, { ...reading, selection });
  if (content instanceof InputError) return mergeRespelled(stored, link, reading, content, mergeWith);
  const choices = { ...content.choices, ...link.readOptions };
  return mergeContent(stored, link, { ...content, choices }, mergeWith);
}

/** The series of a wide file share one reading. Only one with a faulty row needs its own, which spares the days left out. */
async function readSparing(
  stored: ImportedSeries,
  { seriesName, readOptions }: LinkedFile,
  selection: Selection,
  reading: FileReading,
): Promise<ImportResult | InputError> {
  const read = (options: ReadOptions): Promise<ImportResult | InputError> =>
    orRefusal(reading.whole(options));
  if (!stored.warnings.some(({ code }) => code === 'faulty-rows')) {
    const content = await read(readOptions);
    const refusal =
      content instanceof InputError ? content : content.refused.find(({ name }) => name === seriesName);
    const spares = selection.from || selection.corrections?.length;
    if (!refusal || !FAULTS_OF_ROWS.includes(refusal.code) || !spares) return content;
  }
  return read({ ...readOptions, selection });
}

/** Null unless the rows that were added are plain new days. Anything else is judged against the whole file. */
function mergeLatest(
  stored: ImportedSeries,
  { seriesName, implied }: LinkedFile,
  content: ImportResult,
  reading: FileReading,
): Merge | null {
  const { series, refused } = content;
  const found = seriesNamed(series, seriesName);
  if (!found) {
    const end = stored.dates?.at(-1);
    const hadEnded = end && refused.length === 0 && series.every(({ dates }) => dates && dates[0] > end);
    return hadEnded && series.length > 1
      ? { history: stored, changed: false, revisedFrom: null, isRescaled: false, sharedDays: 0, notes: [] }
      : null;
  }
  const latest = withItsImplied(found, content, implied);
  if (latest.warnings.length > 0 || namesOf(latest.columns).some((name) => !stored.columns?.[name]))
    return null;
  try {
    const merge = mergeHistory(stored, { ...latest, warnings: stored.warnings }, reading.label, reading);
    return merge.revisedFrom || merge.history.values[0] !== stored.values[0] ? null : merge;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** The one series of the file that has the last stored values, where a heading has been reworded. */
export function seriesThatContinues(
  stored: ImportedSeries,
  { series }: ImportResult,
): ImportedSeries | undefined {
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

export const lists = ({ series, refused }: ImportResult, seriesName: string): boolean =>
  [series, refused].some((all) => all.some(({ name }) => name === seriesName));

export const onlySeries = ({ series, refused }: ImportResult): ImportedSeries | undefined =>
  series.length === 1 && refused.length === 0 ? series[0] : undefined;

function mergeContent(
  stored: ImportedSeries,
  source: LinkedFile,
  content: ImportResult,
  mergeWith: Merging,
): Merged {
  const { path, seriesName } = source;
  const isListed = lists(content, seriesName);
  const renamed = isListed ? undefined : (onlySeries(content) ?? seriesThatContinues(stored, content));
  const series = renamed ?? findSeries(content, seriesName, path);
  const merge = mergeWith(withItsImplied(series, content, source.implied));
  if (!isListed && merge.sharedDays < DAYS_THAT_IDENTIFY) {
    throw new InputError(
      'other-instrument',
      `${path} now holds "${series.name}" and not "${seriesName}", so it may be of another instrument. ` +
        'Put the right file back, or link the instrument again.',
    );
  }
  if (!isListed) merge.notes.push(`The file now calls it "${series.name}".`);
  return { merge, source: linkOf(path, series.name, content.choices, stored, source.implied) };
}

/** For a file that the stored choices no longer read, as after a spreadsheet saved it in another locale. */
async function mergeRespelled(
  stored: ImportedSeries,
  source: LinkedFile,
  reading: FileReading,
  refusal: InputError,
  mergeWith: Merging,
): Promise<Merged> {
  const detected = { dateOrder: undefined, decimal: undefined, encoding: undefined, separator: undefined };
  const exceptions = source.readOptions.exceptions?.map((exception) => ({
    ...exception,
    decimal: undefined,
  }));
  const merged = await reading
    .whole({ ...source.readOptions, ...detected, exceptions })
    .then((content) => mergeContent(stored, source, content, mergeWith))
    .catch(() => null);
  if (!merged || merged.merge.sharedDays < DAYS_THAT_IDENTIFY || merged.merge.revisedFrom) {
    // A fault of single days has its own remedies, and is no sign of another layout.
    if (refusal.dates?.length) throw refusal;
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
