import { reactive, shallowReactive } from 'vue';
import type { Correction, FilePreview, Question, ReadOptions, Selection } from '../../imports/types';
import { request } from '../../preload/client';
import type { NewInstrument } from '../../workspace/types';
import { asRequestError } from '../failure';

/** What the user has decided about one series, and what came of adding it. */
export interface SeriesChoice {
  isTicked: boolean;
  /** Empty for the name that the file gives. */
  name: string;
  corrections: Correction[];
  isAdded: boolean;
  failure: string | null;
}

export interface ImportFile {
  readonly path: string;
  /** Only what the user has set; the rest is detected at each reading. */
  options: ReadOptions;
  preview: FilePreview | null;
  /** Why the file could not be opened at all. */
  failure: string | null;
  isReading: boolean;
  readonly choices: Map<string, SeriesChoice>;
}

export function createFile(path: string): ImportFile {
  return shallowReactive({
    path,
    options: {},
    preview: null,
    failure: null,
    isReading: true,
    choices: new Map(),
  });
}

export function choiceFor({ choices }: ImportFile, seriesName: string): SeriesChoice {
  const choice =
    choices.get(seriesName) ??
    reactive({ isTicked: true, name: '', corrections: [], isAdded: false, failure: null });
  choices.set(seriesName, choice);
  return choice;
}

const readings = new WeakMap<ImportFile, AbortController>();

export function stopReading(file: ImportFile): void {
  readings.get(file)?.abort();
}

/** A later reading of the same file takes the place of one that is still running. */
export async function readFile(file: ImportFile, focus?: string): Promise<void> {
  stopReading(file);
  const reading = new AbortController();
  readings.set(file, reading);
  file.isReading = true;
  const input = { path: file.path, readOptions: file.options, focus };
  const outcome = await request('file.preview', input, { signal: reading.signal }).then(
    (preview) => ({ preview, failure: null }),
    (error: unknown) => ({ preview: null, failure: asRequestError(error).message }),
  );
  if (!reading.signal.aborted) Object.assign(file, outcome, { isReading: false });
}

/** A folder's worth of prices need not stay in the window: they are read again for the chart. */
export function forgetData(file: ImportFile): void {
  const { preview } = file;
  if (preview)
    file.preview = { ...preview, series: preview.series.map((series) => ({ ...series, data: null })) };
}

export function questionOf({ preview }: ImportFile): Question | undefined {
  return preview?.refusal?.question ?? preview?.refused.find(({ question }) => question)?.question;
}

/** An answer about some series of a file leaves alone the ones that were read without it. */
export function optionsWithAnswer(file: ImportFile, option: Question['option'], value: string): ReadOptions {
  const { options, preview } = file;
  if (option !== 'values' || !preview || preview.refusal) return { ...options, [option]: value };
  const asked = preview.refused.filter(({ question }) => question?.option === option);
  const answered = asked.map(({ name }) => ({ name, values: value as ReadOptions['values'] }));
  return { ...options, exceptions: [...(options.exceptions ?? []), ...answered] };
}

/** An undated series has no range, and a correction whose date is not filled in yet does nothing. */
export function selectionOf(
  choice: SeriesChoice,
  isDated: boolean,
  range: { from: string; to: string },
): Selection {
  if (!isDated) return {};
  const corrections = choice.corrections.filter(({ date }) => date !== '');
  return { from: range.from || null, to: range.to || null, corrections };
}

export function tickedSeries(
  file: ImportFile,
  range: { from: string; to: string },
): { choice: SeriesChoice; instrument: NewInstrument }[] {
  const { path, preview } = file;
  return (preview?.series ?? []).flatMap(({ name: seriesName, firstDate }) => {
    const choice = choiceFor(file, seriesName);
    if (!preview || !choice.isTicked || choice.isAdded) return [];
    const instrument: NewInstrument = {
      source: { kind: 'file', path, seriesName, readOptions: preview.choices },
      name: choice.name.trim() || undefined,
      selection: selectionOf(choice, firstDate !== null, range),
    };
    return [{ choice, instrument }];
  });
}
