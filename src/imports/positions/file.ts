import { InputError } from '../../engine/errors';
import { isWarning, note, warning } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { listSome, plural } from '../../text';
import { quote } from '../cells/text';
import { SIZE_FIELDS } from './columns';
import { repeatsHeadings } from './remarks';
import type { Entry } from './reading';
import type { Sections } from './sections';
import type { Statement } from './statement';
import { filledCells, type PositionsTable } from './table';
import type { PositionRow, PositionsBook, PositionsFile } from './types';

function leftOutNotes(table: PositionsTable, { leftOut }: Statement): Warning[] {
  const { grid, label } = table;
  const describe = (row: number): string => `row ${grid.line(row)} (${quote(filledCells(grid, row)[0])})`;
  const rowsOf = (...kinds: string[]): number[] =>
    [...leftOut]
      .flatMap(([row, kind]) => (kinds.includes(kind) && !repeatsHeadings(table, row) ? row : []))
      .sort((a, b) => a - b);
  const [totals, lots] = [rowsOf('total', 'remark'), rowsOf('lot')];
  const notes: Warning[] = [];
  if (totals.length > 0)
    notes.push(
      note(
        'totals-left-out',
        `${label}: left out ${plural(totals.length, 'row')} of totals or remarks: ${listSome(totals, describe)}.`,
      ),
    );
  if (lots.length > 0)
    notes.push(
      note(
        'lots-left-out',
        `${label}: left out ${plural(lots.length, 'lot')} of positions that other rows give whole, from row ${grid.line(lots[0])}.`,
      ),
    );
  return notes;
}

function dated(book: PositionsBook, titleDate: string | undefined): PositionsBook {
  const days = new Map<string, PositionRow[]>();
  for (const position of book.positions) {
    const date = position.date ?? '';
    if (days.get(date)?.push(position) === undefined) days.set(date, [position]);
  }
  const history = [...days]
    .map(([date, positions]) => ({ date, positions }))
    .sort((a, b) => (a.date < b.date ? -1 : 1));
  const last = history[history.length - 1];
  const date = last.date || titleDate;
  if (history.length > 1 && history[0].date !== '') return { ...book, ...last, history };
  return date ? { ...book, date } : book;
}

function booksOf(entries: Entry[], ownName: string, source: string): PositionsBook[] {
  const books = new Map<string, PositionsBook>();
  for (const { book, position } of entries) {
    const name = book || ownName;
    const entry = books.get(name.toLowerCase()) ?? { name, source, positions: [] };
    books.set(name.toLowerCase(), entry);
    entry.positions.push(position);
  }
  return [...books.values()];
}

export function toFile(
  { main, tables, titles }: Sections,
  statement: Statement,
  fileName: string,
): PositionsFile {
  const { grid, label } = main;
  const { entries } = statement;
  const { layout, dates } = statement.read[0].reading;
  if (entries.length === 0)
    throw new InputError('no-positions', `${label} holds no positions. If it is still being written, wait.`);
  const ownName = fileName.replace(/(?<=.)(?:\.\w{2,7}){1,2}$/, '');
  const above = [...titles, ...(tables[0] === main ? [] : tables[0].rows.slice(0, 20))];
  const footer = main.rows
    .slice(-5)
    .filter(
      (row) =>
        statement.leftOut.get(row) === 'remark' && /^as (?:of|at) /i.test(String(filledCells(grid, row)[0])),
    );
  const titleDate = dates.inTitles([...above, ...footer]);
  const books = booksOf(entries, ownName, label).map((book) => dated(book, titleDate));
  const warnings = [...statement.warnings, ...leftOutNotes(main, statement)];
  const unassigned = entries.find(({ book }) => book === '');
  if (unassigned && books.length > 1)
    warnings.push(
      warning(
        'no-book',
        `${unassigned.cells.place}: the row names no book. Such rows form a book of their own, "${ownName}".`,
      ),
    );
  const lastColumn = grid.width(grid.rowCount - 1) - 1;
  return {
    books,
    hasBookColumn: layout.book !== undefined,
    endsInNumber:
      grid.traits.ending === 'mid-line' &&
      [...SIZE_FIELDS, 'multiplier' as const].some((field) => layout[field]?.index === lastColumn),
    warnings: warnings.sort((a, b) => Number(isWarning(b)) - Number(isWarning(a))),
  };
}
