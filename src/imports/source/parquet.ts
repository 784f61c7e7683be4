import {
  type DecodedArray,
  type FileMetaData,
  parquetMetadata,
  parquetRead,
  type ParquetReadOptions,
  parquetSchema,
  type SchemaElement,
} from 'hyparquet';
import { DAY_MS, isoDate, isPossibleDay } from '../../engine/calendar/days';
import { InputError } from '../../engine/errors';
import { type Cell, quote } from '../cells/text';
import { checkCount, MAX_BYTES, MAX_CELLS, MAX_COLUMNS, MAX_ROWS, unpacksTooLarge } from '../limits';
import { gridOfRecords, type Sheet } from './grid';
import { periodColumns } from './pandas-periods';
import { columnZones, offsetIn } from './parquet-zones';
import type { Screen } from './screen';

/** As the writer's wall clock showed it. A long table has each instant many times. */
function instantSpeller(zone: string | undefined, fileName: string): (instant: Date) => string {
  const offset = zone ? offsetIn(zone) : () => 0;
  if (!offset) {
    throw new InputError(
      'unknown-zone',
      `${fileName} has times in the zone ${quote(zone ?? '')}, which is not known, so their days cannot be told. Export plain dates, or a zone such as Europe/Berlin.`,
    );
  }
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

function cellMaker(
  { type, logical_type: logical }: SchemaElement,
  zone: string | undefined,
  fileName: string,
): (value: unknown) => Cell {
  const isInstant = logical?.type === 'TIMESTAMP' ? logical.isAdjustedToUTC : type === 'INT96';
  const spell = instantSpeller(isInstant ? zone : undefined, fileName);
  return (value) => {
    if (typeof value === 'number')
      return !Number.isFinite(value) ? '' : type === 'FLOAT' ? shortest(value) : value;
    if (typeof value === 'bigint') return Number(value);
    if (value instanceof Date) return spell(value);
    return typeof value === 'string' || typeof value === 'boolean' ? String(value).trim() : '';
  };
}

/** These hold no price, date or name, and the library refuses a whole file for some of them. */
const OTHER_TYPES = ['INTERVAL', 'BSON', 'JSON', 'VARIANT', 'GEOMETRY', 'GEOGRAPHY'];
const isOther = ({ converted_type: converted, logical_type: logical }: SchemaElement): boolean =>
  OTHER_TYPES.includes(converted ?? logical?.type ?? '');

/** The index of a pandas frame comes last, where it belongs first. */
function flatColumns(metadata: FileMetaData): SchemaElement[] {
  const flat = parquetSchema(metadata).children.flatMap(({ element, children }) =>
    children.length === 0 && !isOther(element) ? element : [],
  );
  const isIndex = ({ name }: SchemaElement): boolean => /^__index_level_\d+__$/.test(name);
  return [...flat.filter(isIndex), ...flat.filter((element) => !isIndex(element))];
}

const HEAD_ROWS = 200;

async function readChecked(bytes: Uint8Array, fileName: string, screen: Screen): Promise<Sheet> {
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
  const source = { file, metadata, compressors };
  await screen(count, async () => [await readRows(source, elements, Math.min(count, HEAD_ROWS), fileName)]);
  return readRows(source, elements, count, fileName);
}

/** The first `count` rows. */
async function readRows(
  source: Pick<ParquetReadOptions, 'file' | 'compressors'> & { metadata: FileMetaData },
  elements: SchemaElement[],
  count: number,
  fileName: string,
): Promise<Sheet> {
  const { metadata } = source;
  const parts = new Map(elements.map(({ name }) => [name, [] as { start: number; values: DecodedArray }[]]));
  await parquetRead({
    ...source,
    rowEnd: count,
    columns: [...parts.keys()],
    onChunk: ({ columnName, columnData, rowStart }) =>
      parts.get(columnName)?.push({ start: rowStart, values: columnData }),
  });
  const zones = columnZones(metadata);
  const periods = periodColumns(metadata.key_value_metadata?.find(({ key }) => key === 'pandas')?.value);
  const columns = elements.map((element) => {
    const toCell = periods.get(element.name) ?? cellMaker(element, zones.get(element.name), fileName);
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

export async function readParquet(bytes: Uint8Array, fileName: string, screen: Screen): Promise<Sheet> {
  try {
    return await readChecked(bytes, fileName, screen);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      'damaged-file',
      `${fileName} is a Parquet file that is damaged, incomplete or encrypted. If it is still being written, wait; otherwise export it again.`,
    );
  }
}
