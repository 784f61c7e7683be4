import {
  type DecodedArray,
  type FileMetaData,
  parquetMetadata,
  parquetRead,
  parquetSchema,
  type SchemaElement,
} from 'hyparquet';
import { DAY_MS, isoDate, isPossibleDay } from '../../engine/calendar/days';
import { InputError } from '../../engine/errors';
import type { Cell } from '../cells/text';
import { checkCount, MAX_BYTES, MAX_CELLS, MAX_COLUMNS, MAX_ROWS, unpacksTooLarge } from '../limits';
import { gridOfRecords, type Sheet } from './grid';
import { periodColumns } from './pandas-periods';

const ZONE =
  /\b(?:Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific|US|Canada|Etc)\/[\w/+-]+|(?<=["\0])[+-]\d\d:\d\d(?=["\0])/;

/** Instants are stored in UTC. The zone in which their writer saw them is in the notes of pandas or Arrow. */
function zoneOf({ key_value_metadata: notes = [] }: FileMetaData): string | undefined {
  const texts = notes.map(({ key, value = '' }) =>
    key === 'ARROW:schema' ? Buffer.from(value, 'base64').toString('latin1') : key === 'pandas' ? value : '',
  );
  return ZONE.exec(texts.join(' '))?.[0];
}

/** Milliseconds that a zone is ahead of UTC at an instant. */
function offsetIn(zone: string): (instant: Date) => number {
  const parse = (text: string): number => {
    const [, sign = '+', hours = 0, minutes = 0, seconds = 0] =
      /([+-])(\d\d):(\d\d)(?::(\d\d))?/.exec(text) ?? [];
    return Number(`${sign}1000`) * ((+hours * 60 + +minutes) * 60 + +seconds);
  };
  if (/^[+-]/.test(zone)) return () => parse(zone);
  const format = new Intl.DateTimeFormat('en-US', { timeZone: zone, timeZoneName: 'longOffset' });
  return (instant) => parse(format.format(instant));
}

/** As the writer's wall clock showed it. A long table has each instant many times. */
function instantSpeller(zone: string | undefined): (instant: Date) => string {
  const offset = zone ? offsetIn(zone) : () => 0;
  const spelled = new Map<number, string>();
  return (instant) => {
    let text = spelled.get(instant.getTime());
    if (text === undefined) {
      if (!isPossibleDay(instant.getTime() / DAY_MS)) return '';
      const time = instant.getTime() + offset(instant);
      text = time % DAY_MS === 0 ? isoDate(time / DAY_MS) : new Date(time).toISOString().slice(0, -1);
      if (spelled.size < 100_000) spelled.set(instant.getTime(), text);
    }
    return text;
  };
}

/** 101.23 in single precision is 101.2300033…, which its writer never meant. */
function shortest(single: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const value = Number(single.toPrecision(digits));
    if (Math.fround(value) === single) return value;
  }
  return single;
}

function cellMaker({ type, logical_type: logical }: SchemaElement, zone?: string): (value: unknown) => Cell {
  const isInstant = logical?.type === 'TIMESTAMP' ? logical.isAdjustedToUTC : type === 'INT96';
  const spell = instantSpeller(isInstant ? zone : undefined);
  return (value) => {
    if (typeof value === 'number')
      return !Number.isFinite(value) ? '' : type === 'FLOAT' ? shortest(value) : value;
    if (typeof value === 'bigint') return Number(value);
    if (value instanceof Date) return spell(value);
    return typeof value === 'string' || typeof value === 'boolean' ? String(value).trim() : '';
  };
}

/** The index of a pandas frame comes last, where it belongs first. */
function flatColumns(metadata: FileMetaData): SchemaElement[] {
  const flat = parquetSchema(metadata).children.flatMap(({ element, children }) =>
    children.length === 0 ? element : [],
  );
  const isIndex = ({ name }: SchemaElement): boolean => /^__index_level_\d+__$/.test(name);
  return [...flat.filter(isIndex), ...flat.filter((element) => !isIndex(element))];
}

async function readColumns(bytes: Uint8Array, fileName: string): Promise<Sheet> {
  const file = new Uint8Array(bytes).buffer;
  const metadata = parquetMetadata(file);
  const elements = flatColumns(metadata);
  const count = Number(metadata.num_rows);
  const chunks = metadata.row_groups.flatMap(({ columns }) =>
    columns.flatMap(({ meta_data }) => meta_data ?? []),
  );
  checkCount(count, MAX_ROWS, 'rows', fileName);
  checkCount(elements.length, MAX_COLUMNS, 'columns', fileName);
  checkCount(count * elements.length, MAX_CELLS, 'cells', fileName);
  if (chunks.reduce((sum, chunk) => sum + Number(chunk.total_uncompressed_size), 0) > MAX_BYTES)
    throw unpacksTooLarge(fileName);

  const isPlain = chunks.every(({ codec }) => codec === 'SNAPPY' || codec === 'UNCOMPRESSED');
  const compressors = isPlain ? undefined : (await import('hyparquet-compressors')).compressors;
  const parts = new Map(elements.map(({ name }) => [name, [] as { start: number; values: DecodedArray }[]]));
  await parquetRead({
    file,
    metadata,
    compressors,
    columns: [...parts.keys()],
    onChunk: ({ columnName, columnData, rowStart }) =>
      parts.get(columnName)?.push({ start: rowStart, values: columnData }),
  });
  const zone = zoneOf(metadata);
  const periods = periodColumns(metadata.key_value_metadata?.find(({ key }) => key === 'pandas')?.value);
  const columns = elements.map((element) => {
    const toCell = periods.get(element.name) ?? cellMaker(element, zone);
    const cells = new Array<Cell>(count);
    for (const { start, values } of parts.get(element.name) ?? []) {
      for (let at = 0; at < values.length && start + at < count; at++) cells[start + at] = toCell(values[at]);
    }
    parts.delete(element.name);
    return cells;
  });
  const headings = elements.map(({ name }) => name.replace(/^__index_level_\d+__$/, ''));
  const grid = gridOfRecords(headings, count, (record, column) => columns[column][record] ?? '');
  return { name: null, isHidden: false, grid: () => grid };
}

export async function readParquet(bytes: Uint8Array, fileName: string): Promise<Sheet> {
  try {
    return await readColumns(bytes, fileName);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      'damaged-file',
      `${fileName} is a Parquet file that is damaged, incomplete or encrypted. If it is still being written, wait; otherwise export it again.`,
    );
  }
}
