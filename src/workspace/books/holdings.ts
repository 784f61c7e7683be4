import { basename } from 'node:path';
import { InputError } from '../../engine/errors';
import { warning } from '../../engine/findings/words';
import type { PositionsFile, PositionsOptions } from '../../imports/positions/types';
import { listNames, plural, nameKey } from '../../text';
import { readLinkedFile } from '../sources';
import type { Holdings } from '../store/books';
import { positionsHash } from './record/timeline';
import type { PositionsInput } from './types';

export const TYPED_LABEL = 'Typed positions';

type Table = [
  bytes: Uint8Array,
  name: string,
  options: PositionsOptions,
  isInstrument: (name: string) => boolean,
];

/** What the positions reader takes. */
export function tableOf(input: PositionsInput, instrumentNames: string[]): Table {
  const known = new Set(instrumentNames.map(nameKey));
  const isInstrument = (name: string): boolean => known.has(nameKey(name));
  return input.kind === 'file'
    ? [readLinkedFile(input.path), basename(input.path), input.options, isInstrument]
    : [new TextEncoder().encode(`${input.text}\n`), TYPED_LABEL, input.options, isInstrument];
}

export async function readTable(input: PositionsInput, instrumentNames: string[]): Promise<PositionsFile> {
  const { readPositions } = await import('../../imports/positions');
  return readPositions(...tableOf(input, instrumentNames));
}

type BookOfFile = PositionsFile['books'][number];

/** The book of that name in the table's Book column, or for null its only one. */
export function findBookIn(
  { books, hasBookColumn }: PositionsFile,
  name: string | null,
): BookOfFile | undefined {
  const isOnly = books.length === 1 && (name === null || !hasBookColumn);
  return isOnly ? books[0] : books.find((each) => name !== null && nameKey(each.name) === nameKey(name));
}

export function bookIn(file: PositionsFile, name: string | null): BookOfFile {
  const book = findBookIn(file, name);
  if (book) return book;
  const { books } = file;
  const held = listNames(books, { shown: 8, quoted: true });
  throw new InputError(
    'book-not-in-file',
    name === null
      ? `${books[0].source} holds several books: ${held}. Say which one this is, or add the file as new books.`
      : `${books[0].source} has no rows for the book "${name}". It holds ${held}.`,
  );
}

export function holdingsIn(file: PositionsFile, name: string | null): Holdings {
  const book = bookIn(file, name);
  const otherBooks = file.books.filter((other) => other !== book).map((other) => other.name);
  return {
    positions: book.positions,
    label: book.source,
    endsInNumber: file.endsInNumber,
    otherBooks,
    warnings: file.warnings,
  };
}

const CUT_SHORT = 'positions-cut-short';
/** Closing the last position or two of a list is an everyday trade. */
const SUSPECT_SHARE_LOST = 0.2;

/** A linked file's new positions, weighed against its last for the marks of a writer that stopped halfway. */
export function succeeding(before: Holdings, now: Holdings): Holdings {
  const [had, has] = [before.positions, now.positions];
  if (positionsHash(had) === positionsHash(has)) {
    return {
      ...now,
      warnings: [...now.warnings, ...before.warnings.filter(({ code }) => code === CUT_SHORT)],
    };
  }
  if (now.endsInNumber && !before.endsInNumber && has.length <= had.length) {
    throw new InputError(
      'half-written',
      `${now.label} stops in a number with no line end after it, unlike before, so it may be half written. If it is whole, end its last line.`,
    );
  }
  const lost = had.length - has.length;
  const isStartOfLast = lost > 0 && has.every(({ instrument }, at) => instrument === had[at].instrument);
  if (!isStartOfLast || lost < 2 || lost < SUSPECT_SHARE_LOST * had.length) return now;
  const gone = listNames(had.slice(has.length).map(({ instrument }) => instrument));
  const message = `${now.label} has lost its last ${plural(lost, 'row')} of ${had.length} (${gone}). If they were not closed, the file was cut short and the figures leave them out.`;
  return { ...now, warnings: [...now.warnings, warning(CUT_SHORT, message)] };
}
