import { reactive, shallowReactive } from 'vue';
import type { Message } from '../../engine/findings/types';
import type {
  Correction,
  FilePreview,
  PreviewFocus,
  Question,
  ReadOptions,
  Selection,
  ValueKind,
} from '../../imports/types';
import { request } from '../../preload/client';
import type { NewInstrument } from '../../workspace/types';
import { asRequestError } from '../failure';
import { withExceptions } from './value-kinds';

/** Empty where it is open. */
export interface Range {
  from: string;
  to: string;
}

/** What the user has decided about one series, and what came of adding it. */
export interface SeriesChoice {
  isTicked: boolean;
  /** Empty for the name that the file gives. */
  name: string;
  corrections: Correction[];
  isAdded: boolean;
  /** The instrument that reads it already. Under another name it can be added a second time. */
  linkedAs: string | null;
  failure: Message | null;
}

export interface ImportFile {
  readonly path: string;
  /** Only what the user has set; the rest is detected at each reading. */
  options: ReadOptions;
  /** Days that the user has excluded, since their rows refused a series. */
  faultyDays: string[];
  preview: FilePreview | null;
  /** What the preview was asked for. */
  focus?: PreviewFocus;
  /** Why the file could not be opened at all. */
  failure: Message | null;
  isReading: boolean;
  readonly choices: Map<string, SeriesChoice>;
}

export function createFile(path: string): ImportFile {
  return shallowReactive({
    path,
    options: {},
    faultyDays: [],
    preview: null,
    failure: null,
    isReading: true,
    choices: new Map(),
  });
}

export function choiceFor({ choices }: ImportFile, seriesName: string): SeriesChoice {
  const choice =
    choices.get(seriesName) ??
    reactive({ isTicked: true, name: '', corrections: [], isAdded: false, linkedAs: null, failure: null });
  choices.set(seriesName, choice);
  return choice;
}

/** A file of positions has one choice, under a name that no series has. */
export const bookChoice = (file: ImportFile): SeriesChoice => choiceFor(file, '');

/** For positions that were not recognised as such. The book's dialog then asks for their columns. */
export function takeAsPositions(file: ImportFile): void {
  if (file.preview) file.preview = { ...file.preview, refusal: null, isPositions: true };
}

const readings = new WeakMap<ImportFile, AbortController>();

export function stopReading(file: ImportFile): void {
  readings.get(file)?.abort();
}

const exclusion = (date: string): Correction => ({ kind: 'exclude', date });

/** Each series that was read without such a day shows it among its own corrections. */
function handOverFaultyDays(file: ImportFile): void {
  for (const { name, warnings } of file.preview?.series ?? []) {
    const dates = warnings.find(({ code }) => code === 'faulty-rows')?.dates ?? [];
    const { corrections } = choiceFor(file, name);
    const isNew = (date: string): boolean =>
      dates.includes(date) && corrections.every((each) => each.date !== date);
    corrections.push(...file.faultyDays.filter(isNew).map(exclusion));
  }
}

/** A later reading of the same file takes the place of one that is still running. */
export async function readFile(file: ImportFile, range: Range, focus?: PreviewFocus): Promise<void> {
  stopReading(file);
  const reading = new AbortController();
  readings.set(file, reading);
  file.isReading = true;
  const selection = {
    from: range.from || null,
    to: range.to || null,
    corrections: file.faultyDays.map(exclusion),
  };
  const input = { path: file.path, readOptions: { ...file.options, selection }, focus };
  const outcome = await request('file.preview', input, { signal: reading.signal }).then(
    (preview) => ({ preview, failure: null }),
    (error: unknown) => ({ preview: null, failure: asRequestError(error) }),
  );
  if (reading.signal.aborted) return;
  Object.assign(file, outcome, { focus, isReading: false });
  handOverFaultyDays(file);
  for (const [seriesName, instrument] of outcome.preview?.linked ?? []) {
    const choice = choiceFor(file, seriesName);
    if (choice.linkedAs === null) choice.isTicked = false;
    choice.linkedAs = instrument;
  }
}

/** A folder's worth of prices need not stay in the window: they are read again for the chart. */
export function forgetData(file: ImportFile): void {
  const { preview } = file;
  if (preview)
    file.preview = { ...preview, series: preview.series.map((series) => ({ ...series, data: null })) };
}

/** Whether another range could make it read otherwise. */
export function dependsOnRange({ preview }: ImportFile): boolean {
  return (
    !preview ||
    preview.refusal !== null ||
    preview.refused.length > 0 ||
    preview.choices.selection !== undefined
  );
}

export function questionOf({ preview }: ImportFile): Question | undefined {
  return preview?.refusal?.question ?? preview?.refused.find(({ question }) => question)?.question;
}

/** An answer about some series of a file leaves alone the ones that were read without it. */
export function optionsWithAnswer(file: ImportFile, option: Question['option'], value: string): ReadOptions {
  const { options, preview } = file;
  if (option !== 'values' || !preview || preview.refusal) return { ...options, [option]: value };
  const asked = preview.refused.filter(({ question }) => question?.option === option);
  return withExceptions(
    options,
    asked.map(({ name }) => name),
    { values: value as ValueKind },
  );
}

/** An undated series has no range, and a correction whose date is not filled in yet does nothing. */
export function selectionOf(choice: SeriesChoice, isDated: boolean, range: Range): Selection {
  if (!isDated) return {};
  const corrections = choice.corrections.filter(({ date }) => date !== '');
  return { from: range.from || null, to: range.to || null, corrections };
}

export function tickedSeries(
  file: ImportFile,
  range: Range,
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
