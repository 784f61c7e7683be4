import { computed, type ComputedRef, reactive, shallowReactive } from 'vue';
import type { Remedy } from '../../engine/findings/types';
import type { PreviewFocus, Question, ReadOptions, SeriesOptions } from '../../imports/types';
import {
  choiceFor,
  createFile,
  dependsOnRange,
  forgetData,
  type ImportFile,
  optionsWithAnswer,
  questionOf,
  type Range,
  readFile,
  selectionOf,
  stopReading,
} from './import-file';
import { withExceptions } from './value-kinds';

/** Files read at once, which leaves workers free for the one that the user is looking at. */
const PARALLEL_READS = 2;

/** The files in the dialog, and the file and series that it shows. */
export class ImportSession {
  readonly state = shallowReactive({
    files: [] as ImportFile[],
    file: null as ImportFile | null,
    seriesName: null as string | null,
  });

  readonly range: Range = reactive({ from: '', to: '' });

  /** The series that was chosen, or else the file's first. It may be a refused one. */
  readonly shownName: ComputedRef<string | null> = computed(() => {
    const { series = [], refused = [] } = this.state.file?.preview ?? {};
    const names = [...series, ...refused].map(({ name }) => name);
    return names.find((name) => name === this.state.seriesName) ?? names[0] ?? null;
  });

  /** The shown series, with its range and corrections if it has any. Only a worker can say what they leave in doubt. */
  readonly focus: ComputedRef<PreviewFocus | undefined> = computed(() => {
    const { file } = this.state;
    const name = this.shownName.value ?? undefined;
    const series = file?.preview?.series.find((each) => each.name === name);
    if (!file || !series) return name;
    const selection = selectionOf(choiceFor(file, series.name), series.firstDate !== null, this.range);
    const isWhole = !selection.from && !selection.to && !selection.corrections?.length;
    return isWhole ? name : { name: series.name, selection: JSON.parse(JSON.stringify(selection)) };
  });

  private waiting: ImportFile[] = [];
  private readers = 0;

  /** A file that is given again is read again, since the user has probably just mended it. */
  open(paths: string[]): void {
    const known = new Map(this.state.files.map((file) => [file.path, file]));
    const given = [...new Set(paths)].map((path) => known.get(path) ?? createFile(path));
    if (given.length === 0) return;
    this.state.files = [...new Set([...this.state.files, ...given])];
    this.enqueue(given);
    this.show(given[0]);
  }

  show(file: ImportFile, seriesName: string | null = null): void {
    const previous = this.state.file;
    if (previous && previous !== file) forgetData(previous);
    Object.assign(this.state, { file, seriesName });
    if (this.waiting.includes(file)) void this.read(file);
    else this.refresh();
  }

  /** Reads the shown file again if its preview lacks what is to be shown. */
  refresh(): void {
    const { file } = this.state;
    if (file && !file.isReading && this.isOutdated(file)) void this.read(file);
  }

  change(file: ImportFile, options: ReadOptions): void {
    file.options = options;
    for (const choice of file.choices.values()) choice.failure = null;
    void this.read(file);
  }

  /** Says what the shown series holds. In a file of several, the others stay as they are. */
  changeShown(file: ImportFile, change: SeriesOptions): void {
    const { series = [], refused = [] } = file.preview ?? {};
    const name = series.length + refused.length > 1 ? this.shownName.value : null;
    this.state.seriesName = name;
    this.change(
      file,
      name === null ? { ...file.options, ...change } : withExceptions(file.options, [name], change),
    );
  }

  /** Does what a finding or a refusal offers, for the shown series or for a file that gives none. */
  remedy(file: ImportFile, remedies: Remedy[]): void {
    const [first] = remedies;
    if (first.kind === 'set') {
      const change = { [first.setting]: first.value };
      if (['values', 'returns'].includes(first.setting)) this.changeShown(file, change);
      else this.change(file, { ...file.options, ...change });
      return;
    }
    const corrections = remedies.flatMap((remedy) => (remedy.kind === 'set' ? [] : { ...remedy }));
    const series = file.preview?.series.find(({ name }) => name === this.shownName.value);
    if (series) choiceFor(file, series.name).corrections.push(...corrections);
    else {
      file.faultyDays = [...file.faultyDays, ...corrections.map(({ date }) => date)];
      this.change(file, file.options);
    }
  }

  undoChoices(file: ImportFile): void {
    file.faultyDays = [];
    this.change(file, {});
  }

  /** After some of their series were added, with no word of which. */
  readAgain(): void {
    this.enqueue(this.state.files.filter((file) => !this.waiting.includes(file)));
  }

  /** A faulty row outside the range refuses nothing. */
  applyRange(): void {
    this.enqueue(this.state.files.filter((file) => !this.waiting.includes(file) && dependsOnRange(file)));
  }

  /** The other files that are waiting for an answer to the same question. */
  askingAlike(file: ImportFile, { option }: Question): ImportFile[] {
    return this.state.files.filter((other) => other !== file && questionOf(other)?.option === option);
  }

  answer(file: ImportFile, question: Question, value: string, isForAll: boolean): void {
    const others = isForAll ? this.askingAlike(file, question) : [];
    for (const other of others) other.options = optionsWithAnswer(other, question.option, value);
    this.enqueue(others);
    this.change(file, optionsWithAnswer(file, question.option, value));
  }

  remove(file: ImportFile): void {
    const position = this.state.files.indexOf(file);
    stopReading(file);
    this.waiting = this.waiting.filter((other) => other !== file);
    this.state.files = this.state.files.toSpliced(position, 1);
    const next = this.state.files[position] ?? this.state.files.at(-1);
    if (next) this.show(next);
    else this.state.file = null;
  }

  close(): void {
    this.waiting = [];
    this.state.files.forEach(stopReading);
  }

  private isOutdated(file: ImportFile): boolean {
    const focus = this.focus.value;
    if (typeof focus === 'object' && JSON.stringify(focus) !== JSON.stringify(file.focus)) return true;
    return file.preview?.series.find(({ name }) => name === this.shownName.value)?.data === null;
  }

  private async read(file: ImportFile): Promise<void> {
    this.waiting = this.waiting.filter((other) => other !== file);
    const isShown = file === this.state.file;
    await readFile(file, this.range, isShown ? this.focus.value : '');
    // The user may have turned to another series meanwhile.
    if (file === this.state.file) this.refresh();
  }

  private enqueue(files: ImportFile[]): void {
    for (const file of files) file.isReading = true;
    this.waiting.push(...files);
    for (let reader = this.readers; reader < PARALLEL_READS; reader++) void this.readWaiting();
  }

  private async readWaiting(): Promise<void> {
    this.readers++;
    // After the caller has said which file it shows.
    await Promise.resolve();
    try {
      while (this.waiting.length > 0) await this.read(this.waiting[0]);
    } finally {
      this.readers--;
    }
  }
}
