// The shapes in which pandas and price services put a table into JSON.
import { parseDate } from '../cells/dates';
import type { Cell } from '../cells/text';
import { describeHeading, priceRank } from '../table/vocabulary';

export interface JsonTable {
  /** The ticker beside it, or else the key that it stands under. */
  name: string;
  headings: string[];
  count: number;
  cell(record: number, column: number): Cell;
}

type Fields = Record<string, unknown>;
type Shape = Omit<JsonTable, 'name'>;

const DEEPEST = 8;
const DEEPEST_FIELD = 3;
const SIDE_TABLE = /^(meta|metadata|schema|events|dividends|splits|pagination|errors?)$/i;
const LETTERS: Fields = {
  t: 'Timestamp',
  o: 'Open',
  h: 'High',
  l: 'Low',
  c: 'Close',
  v: 'Volume',
  vw: 'VWAP',
  n: 'Trades',
};

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isScalar = (value: unknown): boolean => typeof value !== 'object' || value === null;
const isList = (value: unknown): value is unknown[] =>
  Array.isArray(value) && value.length > 0 && value.slice(0, 50).every(isScalar);
const isKeyOfRow = (key: string): boolean =>
  /^-?\d+$/.test(key) ? !/^\d{4,6}$/.test(key) : parseDate(key) !== null;
const own = (value: unknown, key: string): unknown =>
  isFields(value) && Object.hasOwn(value, key) ? value[key] : undefined;

/** Some services wrap each number, as `{ "raw": 1.5, "fmt": "1.50" }`. */
function toCell(value: unknown): Cell {
  if (typeof value === 'number') return Number.isFinite(value) ? value : '';
  if (isFields(value))
    return toCell(
      ['raw', 'value', 'v', '$date']
        .map((key) => own(value, key))
        .find((inner) => inner != null && isScalar(inner)),
    );
  return isScalar(value) ? String(value ?? '').trim() : '';
}

function spelledOut(keys: string[]): string[] {
  return keys.includes('t') && keys.includes('c')
    ? keys.map((key) => String(own(LETTERS, key) ?? key))
    : keys;
}

function keysOf(records: unknown[]): string[] {
  const keys = new Set<string>();
  for (const record of records) if (isFields(record)) for (const key in record) keys.add(key);
  return [...keys];
}

/** With the rows' own keys as its first column. */
function indexed(index: unknown[], { headings, count, cell }: Shape): Shape {
  return {
    headings: ['', ...headings],
    count,
    cell: (record, column) => (column === 0 ? toCell(index[record]) : cell(record, column - 1)),
  };
}

/** A record's own objects give a column for each of their fields: `mid.c`, `quote.USD.close`. */
function pathsIn(records: unknown[], depth = 0): string[][] {
  return keysOf(records).flatMap((key) => {
    const inner = own(records[0], key);
    if (depth === DEEPEST_FIELD || !isFields(inner) || toCell(inner) !== '') return [[key]];
    const groups = records.map((record) => own(record, key));
    return pathsIn(groups, depth + 1).map((path) => [key, ...path]);
  });
}

function ofRecords(records: unknown[]): Shape {
  const paths = pathsIn(records);
  const plain = spelledOut(paths.map((path) => path.join(' ')));
  return {
    headings: paths.map(([key, field], column) =>
      field && /^[ohlc]$/.test(field) ? `${key} ${LETTERS[field]}` : plain[column],
    ),
    count: records.length,
    cell: (record, column) => toCell(paths[column].reduce(own, records[record])),
  };
}

function ofRows(rows: unknown[], names: unknown[] = []): Shape {
  const width = rows.reduce<number>((most, row) => Math.max(most, Array.isArray(row) ? row.length : 1), 0);
  return {
    headings: Array.from({ length: width }, (_, column) =>
      [names[column]]
        .flat()
        .map((name) => toCell(own(name, 'name') ?? name))
        .join(' '),
    ),
    count: rows.length,
    cell: (record, column) => toCell(Array.isArray(rows[record]) ? rows[record][column] : rows[record]),
  };
}

/** `{ columns, index, data }`. */
function ofNamedRows(node: Fields): Shape | null {
  const names = [node.columns, node.column_names, node.fields].find(Array.isArray);
  const { data, index } = node;
  if (!Array.isArray(data) || !(names ? Array.isArray(data[0]) : isList(data) && isList(index))) return null;
  const shape = ofRows(data, names ?? [node.name]);
  return Array.isArray(index) ? indexed(index, shape) : shape;
}

/** Lists of one length, side by side. Yahoo keeps those of the prices some levels below that of the times. */
function ofLists(node: Fields): Shape | null {
  const lengths = Object.values(node)
    .filter(isList)
    .map(({ length }) => length);
  const count = lengths.reduce((most, length) => Math.max(most, length), 0);
  const collect = (value: unknown, key: string, depth: number): [string, unknown[]][] => {
    if (isList(value)) return value.length === count ? [[key, value]] : [];
    if (isScalar(value) || depth > 4 || SIDE_TABLE.test(key) || (Array.isArray(value) && value.length > 1))
      return [];
    return Object.entries(value as Fields).flatMap(([inner, child]) => collect(child, inner, depth + 1));
  };
  const lists = count > 0 ? collect(node, '', 0) : [];
  if (lists.length < 2) return null;
  return {
    headings: spelledOut(lists.map(([key]) => key)),
    count,
    cell: (record, column) => toCell(lists[column][1][record]),
  };
}

/** `{ date: record }` and `{ date: value }`; or, as pandas writes by default, `{ column: { date: value } }`. */
function ofKeyedRows(node: Fields): Shape | null {
  const [keys, values] = [Object.keys(node), Object.values(node)];
  if (keys.length === 0) return null;
  if (keys.slice(0, 20).every(isKeyOfRow)) {
    if (values.some(isFields)) return indexed(keys, ofRecords(values));
    return values.every(isScalar) ? indexed(keys, ofRows(values)) : null;
  }
  const isColumn = (value: unknown): boolean =>
    isFields(value) &&
    Object.entries(value)
      .slice(0, 20)
      .every(([key, inner]) => isKeyOfRow(key) && isScalar(inner));
  const index = values.every(isColumn) ? keysOf(values) : [];
  if (index.length === 0) return null;
  return indexed(index, {
    headings: keys,
    count: index.length,
    cell: (record, column) => toCell(own(values[column], index[record])),
  });
}

function tickerIn(node: Fields): string | undefined {
  const holders = [node, node.meta];
  return holders
    .flatMap((holder) => ['symbol', 'ticker', 'name'].map((key) => own(holder, key)))
    .find((value) => typeof value === 'string');
}

const holdsTable = (value: unknown): boolean =>
  isFields(value) &&
  Object.values(value).some(
    (inner) =>
      Array.isArray(inner) &&
      inner.length > 0 &&
      (!isList(inner) || inner.some((item) => typeof item === 'number')),
  );

export function findJsonTables(node: unknown, name = '', depth = 0): JsonTable[] {
  if (depth > DEEPEST || isScalar(node)) return [];
  if (Array.isArray(node)) {
    if (node.length === 0 || (isList(node) && depth > 0)) return [];
    if (!node.some(isFields)) return [{ name, ...ofRows(node) }];
    if (!holdsTable(node[0])) return [{ name, ...ofRecords(node) }];
    return node.flatMap((item) => findJsonTables(item, name, depth + 1));
  }
  const fields = node as Fields;
  const ticker = tickerIn(fields);
  const shape = ofNamedRows(fields) ?? ofLists(fields) ?? ofKeyedRows(fields);
  if (shape) return [{ name: ticker ?? name, ...shape }];
  const children = Object.entries(fields).filter(([key, child]) => !isScalar(child) && !SIDE_TABLE.test(key));
  // Beside `prices`, the others are volumes and the like.
  const isOfPrices = ([key]: [string, unknown]): boolean =>
    /^[a-z]/.test(key) && describeHeading(key).isPhrase && priceRank(describeHeading(key).role) > 1;
  const chosen = children.some(isOfPrices) ? children.filter(isOfPrices) : children;
  return chosen.flatMap(([key, child]) =>
    findJsonTables(child, ticker ?? (chosen.length > 1 ? key : name || key), depth + 1),
  );
}
