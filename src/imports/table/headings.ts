import { parseDate } from '../cells/dates';
import { isMissing, isNumber } from '../cells/numbers';
import { range, sampleRows } from '../source/grid';
import type { LocatedTable } from './locate';
import { describeHeading, isCalendar, isField, type Meaning } from './vocabulary';

export interface Headings {
  /** For each column: the heading proper, and the instrument that another header row puts over it. */
  texts: string[];
  instruments: string[];
  /** How many cells the header has; null if there is none. */
  width: number | null;
  /** The nearest line of text above the header. */
  title: string | null;
}

interface HeaderRow {
  row: number;
  cells: string[];
  /** The cell over the dates, or the first one. */
  lead: Meaning;
  /** The filled cells over the columns of numbers. */
  labels: string[];
  /** Those among them that name a field, such as `Close`. */
  fields: string[];
}

const LONGEST_NAME = 120;

export function cleanName(text: string): string {
  return text
    .slice(0, LONGEST_NAME)
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .replace(/\p{Cf}/gu, '')
    .replace(/^'(.*)'$|^['# ]+/, '$1')
    .trim();
}

/** R writes no heading over its row names, which leaves the header one cell short. */
function isShifted({ grid, dates, start, end }: LocatedTable, row: number): boolean {
  const width = grid.width(row) + 1;
  const rows = sampleRows(start, end).slice(0, -1);
  if (grid.traits.separator === null || rows.length === 0) return false;
  if (!rows.every((data) => grid.width(data) === width && grid.cell(data, width - 1) !== '')) return false;
  const dateColumn = dates.blocks[0]?.columns[0];
  if (dateColumn === undefined) return Number(grid.cell(start, 0)) === 1;
  const isDateHeading = (column: number): boolean =>
    isCalendar(describeHeading(String(grid.cell(row, column))).role);
  // Alone on its line, a text of several words is a title.
  const isHeading = (width > 2 ? /./ : /^\S+$/).test(String(grid.cell(row, 0)));
  return dateColumn === 0 ? isHeading && !isDateHeading(0) : isDateHeading(dateColumn - 1);
}

function readHeaderRow(table: LocatedTable, row: number, valueColumns: number[]): HeaderRow {
  const { grid, dates, start } = table;
  const shift = row === start - 1 && isShifted(table, row) ? 1 : 0;
  const written = range(0, grid.width(row) + shift).map((column) =>
    cleanName(String(grid.cell(row, column - shift))),
  );
  // Extra tabs line a header up for the eye, and are no columns.
  const filled = written.filter(Boolean);
  const isPadded =
    grid.traits.separator === 'tab' && filled.length === grid.width(start) && written.at(-1) !== '';
  const cells = isPadded ? filled : written;
  // A whole number can be a ticker, as in Tokyo; a fraction or a date is a note about the series.
  const isLabel = (cell = ''): boolean =>
    isNumber(cell) ? /^\d+$/.test(cell) : /[\p{L}\d%]/u.test(cell) && !parseDate(cell);
  const labels = valueColumns.map((column) => cells[column]).filter(isLabel);
  const fields = labels.filter((label) => {
    const { role, isPhrase } = describeHeading(label);
    return isPhrase && isField(role);
  });
  const lead = describeHeading(cells[dates.blocks[0]?.columns[0] ?? 0] || (cells[0] ?? ''));
  return { row, cells, lead, labels, fields };
}

function namesInstruments({ lead }: HeaderRow): boolean {
  return lead.isPhrase && ['symbol', 'name'].includes(lead.role ?? '');
}

/** The row that names the most columns, and names them as a header does. */
function mainRow(rows: HeaderRow[], columnCount: number): HeaderRow | undefined {
  const score = (header: HeaderRow): number => {
    const { lead, labels, fields } = header;
    if (
      labels.length === 0 ||
      (labels.length * 2 < columnCount && !isCalendar(lead.role) && fields.length === 0)
    )
      return 0;
    const isBlankLead = lead.role === null && lead.rest === '';
    const leadScore =
      isCalendar(lead.role) && lead.isPhrase ? 3 : namesInstruments(header) ? 1.5 : isBlankLead ? 1 : 0;
    const words = labels.filter((label) => !isNumber(label)).length;
    // Notes follow the codes in a header with a blank corner; titles come before any other.
    const position = (isBlankLead || namesInstruments(header) ? -header.row : header.row) * 1e-9;
    return (
      (3 * labels.length + words + 3 * fields.length + 2 * new Set(labels).size) / columnCount +
      leadScore +
      position
    );
  };
  const scores = rows.map(score);
  const highest = Math.max(...scores);
  return highest > 0 ? rows[scores.indexOf(highest)] : undefined;
}

/** A header of two levels: one row of fields and one of instruments, either way up. */
function twoLevels(rows: HeaderRow[], main: HeaderRow): { fields: HeaderRow; names: HeaderRow } | null {
  const isFieldRow = ({ fields, labels }: HeaderRow): boolean => fields.length * 2 > labels.length;
  const near = rows.filter((other) => other !== main && Math.abs(other.row - main.row) <= 4);
  if (!isFieldRow(main)) {
    const fields = near.find((other) => isFieldRow(other) && new Set(other.fields).size > 1);
    if (fields) return { fields, names: main };
    // Whatever it means, a heading that repeats is a field, and what differs above it names the columns.
    if (new Set(main.labels).size * 2 > main.labels.length) return null;
  }
  const variety = ({ cells }: HeaderRow): number =>
    new Set(cells.filter((cell) => !isMissing(cell) && !parseDate(cell))).size;
  const labelled = rows.filter((other) => other !== main && namesInstruments(other) && variety(other) > 1);
  const repeats = !isFieldRow(main) || new Set(main.fields).size < main.fields.length;
  const unlabelled = repeats
    ? near.filter((other) => !(other.fields.length > 0 && isFieldRow(other)) && variety(other) > 1)
    : [];
  const [names] = labelled.length > 0 ? labelled : unlabelled.sort((a, b) => variety(b) - variety(a));
  if (!names) return null;
  // Both rows repeat where each ticker is written over each of its fields.
  const fieldCount = ({ labels }: HeaderRow): number =>
    labels.filter((label) => isField(describeHeading(label).role)).length;
  return !isFieldRow(main) && fieldCount(names) > fieldCount(main)
    ? { fields: names, names: main }
    : { fields: main, names };
}

/** A merged cell has its text in the first column only. */
function fillAcross(cells: string[], columnCount: number): string[] {
  let last = '';
  return range(0, columnCount).map((column) => (last = cells[column] || last));
}

export function readHeadings(table: LocatedTable, valueColumns: number[]): Headings {
  const { columnCount } = table.grid;
  const rows = table.headerRows.map((row) => readHeaderRow(table, row, valueColumns));
  const main = mainRow(rows, valueColumns.length);
  const titles = rows.filter(
    ({ row, cells }) => row < (main?.row ?? Infinity) && cells.filter(Boolean).length === 1,
  );
  const title = titles.at(-1)?.cells.find(Boolean) ?? null;
  if (!main) return { texts: [], instruments: [], width: null, title };
  const levels = twoLevels(rows, main);
  if (!levels) return { texts: main.cells, instruments: [], width: main.cells.length, title };
  const { fields, names } = levels;
  const isMerged = fields.row < names.row;
  return {
    texts: isMerged ? fillAcross(fields.cells, columnCount) : fields.cells,
    instruments: fillAcross(
      namesInstruments(names) ? names.cells.with(names.cells.findIndex(Boolean), '') : names.cells,
      columnCount,
    ),
    width: Math.max(fields.cells.length, names.cells.length),
    title,
  };
}
