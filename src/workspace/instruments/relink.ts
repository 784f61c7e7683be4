// Linking an instrument to another file. What the user chose stays; only the file's layout may be detected anew.
import { InputError } from '../../engine/errors';
import { withoutBlanks } from '../../imports/choices';
import { toRefusal } from '../../imports/questions';
import type { ImportedSeries, ImportResult, ReadOptions } from '../../imports/types';
import { listNames } from '../../text';
import { thresholdTitle } from '../../text/alerts';
import { orRefusal } from '../failure';
import { mergeHistory, type Merge } from '../merge';
import { raiseAlert } from '../safety/alerts';
import { findSeries, seriesNamesIn } from '../sources';
import { withItsImplied } from '../sources/implied';
import { linkOf, type FileReading } from '../sources/reading';
import { isDamageOfOne } from '../store/histories';
import { saveAlertThreshold, type StoredInstrument, type InstrumentState } from '../store/instruments';
import { lastLedgerDay } from '../store/ledger';
import type { Store } from '../store/store';
import type { RelinkPreview } from '../types';
import { firstHistory, readToLink } from './add';
import { advance } from './advance';
import { thresholdAlert } from './alert';
import { afterRestatement } from './decided';
import { loadFitted, type Fitted } from './load';
import { lists, onlySeries, seriesThatContinues } from './merge-reading';
import { keepReplaced } from './replaced';
import { fitRevision, saveRevision, unrecorded } from './revise';

export interface Relinking {
  seriesName?: string;
  /** Only what the user has said of the new file. */
  readOptions?: ReadOptions;
  replaceHistory?: boolean;
  /** It only follows another series of its file, so nobody has said that the new file holds it. */
  isFollowing?: boolean;
}

/** The stored choices first. For a file in another layout, then only what the values mean. */
function waysToRead({ source }: StoredInstrument, told: ReadOptions = {}): ReadOptions[] {
  if (source.kind === 'sample') return [told];
  const { values, returns, levelUnit, ...layout } = source.readOptions;
  const meaning = (told.values ?? values) === values ? { values, returns, levelUnit } : {};
  return [layout, {}].map((way) => ({ ...way, ...meaning, ...withoutBlanks(told) }));
}

/** Null where the stored prices are damaged, which replacing them mends. */
function loadIfSound(store: Store, instrument: StoredInstrument): Fitted | null {
  try {
    return loadFitted(store, instrument);
  } catch (error) {
    if (isDamageOfOne(error)) return null;
    throw error;
  }
}

/** Never another series of a file that has several, unless the user names it. */
function ownSeries(
  { name, source }: StoredInstrument,
  stored: ImportedSeries | undefined,
  content: ImportResult,
  { seriesName, isFollowing }: Relinking,
  file: string,
): ImportedSeries {
  const wanted = seriesName ?? (source.kind === 'file' ? source.seriesName : name);
  if (seriesName !== undefined || lists(content, wanted)) return findSeries(content, wanted, file);
  const found =
    (stored && seriesThatContinues(stored, content)) ?? (isFollowing ? undefined : onlySeries(content));
  if (found) return found;
  const held = listNames(seriesNamesIn(content), { shown: 12, quoted: true });
  throw new InputError(
    'no-series',
    `${file} has no series "${wanted}". Choose among those that it holds: ${held}.`,
  );
}

const impliedOf = ({ source }: StoredInstrument): string | null | undefined =>
  source.kind === 'file' ? source.implied : undefined;

/** Refusals that show that the series itself was found and read, so that another layout would not help. */
const isAboutValues = ({ code, dates }: InputError): boolean =>
  Boolean(dates?.length) || ['other-instrument', 'no-overlap', 'half-written'].includes(code);

/** Gives the instrument's series to `use`, in each way of reading until one is not refused. */
async function withOwnSeries<Result>(
  instrument: StoredInstrument,
  stored: ImportedSeries | undefined,
  reading: FileReading,
  request: Relinking,
  use: (series: ImportedSeries, content: ImportResult, isLayoutNew: boolean) => Result,
): Promise<Result> {
  const refusals: InputError[] = [];
  for (const options of waysToRead(instrument, request.readOptions)) {
    const result = await orRefusal(
      readToLink(reading, options, instrument.selection).then((content) =>
        use(
          withItsImplied(
            ownSeries(instrument, stored, content, request, reading.label),
            content,
            impliedOf(instrument),
          ),
          content,
          refusals.length > 0,
        ),
      ),
    );
    if (!(result instanceof InputError)) return result;
    refusals.push(result);
  }
  throw refusals.find(isAboutValues) ?? refusals[refusals.length - 1];
}

export async function previewRelink(
  store: Store,
  instrument: StoredInstrument,
  reading: FileReading,
  readOptions?: ReadOptions,
): Promise<RelinkPreview> {
  const stored = loadIfSound(store, instrument)?.history;
  const own = await orRefusal(
    withOwnSeries(instrument, stored, reading, { readOptions }, ({ name }) => name),
  );
  const names = new Set<string>();
  for (const options of waysToRead(instrument, readOptions)) {
    const content = await orRefusal(readToLink(reading, options, instrument.selection));
    if (!(content instanceof InputError)) for (const { name } of content.series) names.add(name);
  }
  if (typeof own === 'string') return { names: [...names], seriesName: own, refusal: null };
  return { names: [...names], seriesName: null, refusal: own.code === 'no-series' ? null : toRefusal(own) };
}

/** What the stored values mean stays, unless the user says what they are. */
function asTold(
  stored: ImportedSeries,
  { kind, unit, returns }: ImportedSeries,
  told: ReadOptions = {},
): ImportedSeries {
  const isTold = told.values ?? told.returns ?? told.levelUnit;
  const differs =
    kind !== stored.kind || unit !== stored.unit || (returns ?? 'log') !== (stored.returns ?? 'log');
  return isTold && differs ? { ...stored, kind, unit, returns } : stored;
}

type Link = Pick<InstrumentState, 'source' | 'fingerprint'>;

/** Fits another history, or the same in another meaning, and keeps the one before so that it can be brought back. */
function replace(
  store: Store,
  instrument: StoredInstrument,
  before: Fitted | null,
  history: ImportedSeries,
  link: Link,
): () => void {
  const { state } = afterRestatement(instrument, before?.history ?? history, history);
  // A position or a threshold that was given for a price means nothing for a level.
  const keepsUnit = (history.kind === 'level' ? history.unit : undefined) === instrument.summary.levelUnit;
  const draft = {
    ...state,
    ...link,
    position: keepsUnit ? state.position : null,
    selection: { ...state.selection, keepFlatDays: undefined },
    changedAt: new Date().toISOString(),
    failure: null,
  };
  const revision = unrecorded(fitRevision(draft, history));
  return () => {
    if (before) keepReplaced(store, before, revision.state);
    saveRevision(store, instrument.id, revision);
    if (!keepsUnit) saveAlertThreshold(store, instrument.id, null);
  };
}

/** Detection may have settled on another column than the one that was chosen, as on Close for Open. */
function checkSameColumn(
  { source }: StoredInstrument,
  { revisedFrom }: Merge,
  request: Relinking,
  file: string,
): void {
  const chosen = source.kind === 'file' && source.readOptions.columns;
  if (!chosen || !revisedFrom || (request.seriesName ?? request.readOptions?.columns)) return;
  const columns = listNames(chosen, { quoted: true });
  throw new InputError(
    'other-instrument',
    `${file} cannot be read from ${columns}, as the stored history was, and its own values differ from that history. Choose the right file, or replace the history.`,
  );
}

/** Works the change out. The result stores it, when called inside a write. */
export async function prepareRelink(
  store: Store,
  instrument: StoredInstrument,
  reading: FileReading,
  request: Relinking,
): Promise<() => void> {
  const { label: path, fingerprint } = reading;
  const { id, selection } = instrument;
  const linkTo = ({ name }: ImportedSeries, { choices }: ImportResult, meant: ImportedSeries): Link => ({
    source: linkOf(path, name, choices, meant, impliedOf(instrument)),
    fingerprint,
  });
  if (request.replaceHistory) {
    const before = loadIfSound(store, instrument);
    const { history, link } = await withOwnSeries(
      instrument,
      before?.history,
      reading,
      request,
      (series, content) => ({
        history: firstHistory(series, reading, selection),
        link: linkTo(series, content, series),
      }),
    );
    return replace(store, instrument, before, history, link);
  }

  const before = loadFitted(store, instrument);
  const { meant, merge, link } = await withOwnSeries(
    instrument,
    before.history,
    reading,
    request,
    (series, content, isLayoutNew) => {
      const meant = asTold(before.history, series, request.readOptions);
      const merge = mergeHistory(meant, series, path, { ...reading, selection });
      if (isLayoutNew) checkSameColumn(instrument, merge, request, path);
      return { meant, merge, link: linkTo(series, content, meant) };
    },
  );
  if (meant !== before.history) return replace(store, instrument, before, merge.history, link);
  const { revision } = advance(before, merge, link, 'auto', () => lastLedgerDay(store, id));
  const alert = thresholdAlert(instrument, revision);
  return () => {
    saveRevision(store, id, revision);
    if (alert) raiseAlert(store, { title: thresholdTitle(instrument.name), body: alert });
  };
}
