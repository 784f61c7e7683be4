// What a linked file, a run of dated files or typed text says of a book's positions, and of their dates.
import { dirname, join } from 'node:path';
import { dayOf, isoDate, localDate } from '../../engine/calendar/days';
import { InputError } from '../../engine/errors';
import { setting, words } from '../../engine/findings/words';
import type { PositionsFile } from '../../imports/positions/types';
import { fileStamp, statLinkedFile } from '../sources';
import { datesInNames } from '../sources/dated-names';
import { isRunOfFiles, namesMatching } from '../sources/listing';
import { bookIn, findBookIn, holdingsIn, readTable } from './holdings';
import type { Market } from './market';
import { lastCloseOf, workspaceSeries } from './record/calendar';
import type { Reading } from './record/timeline';
import type { PositionsInput, TableSource } from './types';

/** The file systems that keep the coarsest times keep them to two seconds. */
const CLOCK_STEP_MS = 2000;

interface DatedFile {
  path: string;
  /** In its name. */
  date: string | null;
}

/** Oldest first. */
function filesOf(pattern: string): DatedFile[] {
  return datesInNames(namesMatching(pattern)).map(({ name, date }) => ({
    path: join(dirname(pattern), name),
    date,
  }));
}

/** The input itself, or for a run of dated files its newest one. */
export function newestTable(input: PositionsInput): PositionsInput {
  if (input.kind !== 'file' || !isRunOfFiles(input.path)) return input;
  return { ...input, path: filesOf(input.path).at(-1)?.path ?? input.path };
}

/** Reads each table once, however many books it holds, and again only if it changes meanwhile. */
export class Tables {
  private readonly read = new Map<string, Promise<PositionsFile>>();

  constructor(private readonly names: string[]) {}

  of(input: PositionsInput): Promise<PositionsFile> {
    const place = input.kind === 'file' ? [input.path, fileStamp(input.path)] : input.text;
    const key = JSON.stringify([place, input.options]);
    const table = this.read.get(key) ?? readTable(input, this.names);
    this.read.set(key, table);
    return table;
  }
}

const KEPT_MS = 10_000;
let shared: { pass: string; tables: Tables; timer: NodeJS.Timeout } | undefined;

/** The jobs of one `pass` on this worker share their tables. */
export function tablesIn(pass: string | undefined, names: string[]): Tables {
  if (pass === undefined) return new Tables(names);
  const tables = shared?.pass === pass ? shared.tables : new Tables(names);
  clearTimeout(shared?.timer);
  shared = { pass, tables, timer: setTimeout(() => (shared = undefined), KEPT_MS).unref() };
  return tables;
}

function datedIn(file: PositionsFile, book: string | null, dateInName: string | null): Reading['dated'] {
  const { date, history, positions } = bookIn(file, book);
  const holdings = holdingsIn(file, book);
  const days = history ?? [{ date: date ?? dateInName, positions }];
  return days.flatMap((day) =>
    day.date ? { date: day.date, holdings: { ...holdings, positions: day.positions } } : [],
  );
}

/** Positions from the future would stand in the way of every true date after them. */
function refuseFuture({ dated }: Reading): void {
  const last = dated.at(-1);
  if (!last || last.date <= isoDate(dayOf(localDate(new Date())) + 1)) return;
  throw new InputError(
    'future-date',
    `${last.holdings.label} has positions dated ${last.date}, which is in the future. Correct the date.`,
  );
}

/** What has been taken in of a run of files, so that only those that are new or have changed are read. */
export interface Known {
  changedAt: number;
  dates: Set<string>;
}

async function readRun(
  source: TableSource & { kind: 'file' },
  tables: Tables,
  known: Known | null,
): Promise<Reading> {
  const files = filesOf(source.path).map((file) => ({
    ...file,
    changedAt: statLinkedFile(file.path).ctimeMs,
  }));
  const newest = files[files.length - 1];
  const byDate = new Map<string, Reading['dated'][number]>();
  for (const { path, date, changedAt } of files) {
    const isTakenIn =
      known && changedAt < known.changedAt - CLOCK_STEP_MS && (!date || known.dates.has(date));
    if (isTakenIn && path !== newest.path) continue;
    const file = await tables.of({ ...source, path });
    // The book may have been opened after the day of an earlier file.
    if (path !== newest.path && !findBookIn(file, source.book)) continue;
    const dated = datedIn(file, source.book, date);
    if (dated.length === 0)
      throw new InputError(
        'no-date',
        `${path} has no date, in its name or in a Date column, so its place among the files of ${source.path} is not known. Give it one, or move it away.`,
      );
    for (const day of dated) byDate.set(day.date, day);
  }
  const dated = [...byDate.values()].sort((a, b) => (a.date < b.date ? -1 : 1));
  const changedAt = files.reduce((last, file) => Math.max(last, file.changedAt), 0);
  return { newest: dated[dated.length - 1].holdings, dated, isWhole: false, changedAt };
}

/** Without its Book column, a file of several books would give each of them every row. */
function refuseUnparted({ books: [{ source }] }: PositionsFile): never {
  throw new InputError(
    'no-book-column',
    words`${source} no longer has the column that said which book each row is of. Head it "Book" again, choose it with ${setting('columns')}, or link the file anew.`,
  );
}

async function readOne(source: TableSource, tables: Tables): Promise<Reading> {
  const file = await tables.of(source);
  if (source.book !== null && !file.hasBookColumn) refuseUnparted(file);
  const writtenAt = source.kind === 'file' ? statLinkedFile(source.path).mtimeMs : undefined;
  const [newest, dated] = [holdingsIn(file, source.book), datedIn(file, source.book, null)];
  return { newest, dated, isWhole: true, writtenAt };
}

/** Positions of one date, so far beyond every price, are not waiting for prices. They count as undated. */
const MOST_DAYS_AHEAD = 30;

function isFarAhead({ dated, isWhole }: Reading, market: Market): boolean {
  if (!isWhole || dated.length !== 1) return false;
  const lastClose = lastCloseOf(market, workspaceSeries(market));
  return lastClose !== undefined && dayOf(dated[0].date) - dayOf(lastClose) > MOST_DAYS_AHEAD;
}

export async function readBook(
  source: TableSource,
  market: Market,
  tables: Tables,
  known: Known | null = null,
): Promise<Reading> {
  const isRun = source.kind === 'file' && isRunOfFiles(source.path);
  const reading = await (isRun ? readRun(source, tables, known) : readOne(source, tables));
  refuseFuture(reading);
  return isFarAhead(reading, market) ? { ...reading, dated: [] } : reading;
}
