// The importer's time and memory, against the size of the file and against Papa Parse.
import { deepStrictEqual, ok } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, openSync, closeSync, readFileSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import Papa from 'papaparse';
import { readBareFile } from '../src/imports';
import { readAppended } from '../src/imports/appended';
import { DelimitedGrid } from '../src/imports/source/delimited';
import { figure, printTable } from './table';
import { judged } from './timing';

interface Measurement {
  megabytes: number;
  ms: number;
  peakMegabytes: number;
  valueCount: number;
}

type Titled = Measurement & { title: string };

const MEGABYTE = 2 ** 20;

/** Each row of a table of prices from 10 to 99, which puts 25 million of them just under the size limit. */
function* priceRows(headings: string[], rowCount: number, decimals: number): Generator<string[]> {
  yield ['Date', ...headings];
  let state = 1;
  const levels = headings.map(() => 0);
  for (let row = 0; row < rowCount; row++) {
    const cells = levels.map((level, column) => {
      state = (state * 48_271) % 2_147_483_647;
      levels[column] = 0.99 * level + 0.03 * (state / 2_147_483_647 - 0.5);
      return (40 * Math.exp(levels[column])).toFixed(decimals);
    });
    yield [new Date(Date.UTC(1950, 0, 1 + row)).toISOString().slice(0, 10), ...cells];
  }
}

const tickers = (count: number): string[] => Array.from({ length: count }, (_, index) => `S${index}`);
const csv = (rows: Iterable<string[]>): Buffer =>
  Buffer.from(Array.from(rows, (cells) => `${cells.join()}\n`).join(''));

async function medianMs(work: () => unknown, repeats: number): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < 2 * repeats; run++) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return times.slice(repeats).sort((a, b) => a - b)[repeats >> 1];
}

/** Both cut the text into cells, and give the numbers of the columns from `first` on. */
function cutByOurs(text: string, first: number): number[][] {
  const grid = new DelimitedGrid(text, 'comma', 'prices.csv');
  return Array.from({ length: grid.columnCount - first }, (_, column) =>
    Array.from({ length: grid.rowCount - 1 }, (_, row) => grid.number(row + 1, first + column, 'point')),
  );
}

function cutByPapa(text: string, first: number): number[][] {
  const [header, ...rows] = Papa.parse<string[]>(text, { delimiter: ',', skipEmptyLines: true }).data;
  return header.slice(first).map((_, column) => rows.map((cells) => Number(cells[first + column])));
}

async function timeWarm(title: string, bytes: Buffer, first: number, repeats: number): Promise<string[]> {
  const { choices } = await readBareFile(bytes, 'prices.csv');
  const text = bytes.toString();
  const known = bytes.lastIndexOf('\n', -2) + 1;
  deepStrictEqual(cutByOurs(text, first), cutByPapa(text, first));
  ok(await readAppended(bytes, 'prices.csv', choices, known));
  const whole = await medianMs(() => readBareFile(bytes, 'prices.csv', choices), repeats);
  const appended = await medianMs(() => readAppended(bytes, 'prices.csv', choices, known), repeats);
  const ours = await medianMs(() => cutByOurs(text, first), repeats);
  const papa = await medianMs(() => cutByPapa(text, first), repeats);
  return [
    title,
    `${figure(whole)} ms`,
    `${figure(appended)} ms`,
    `${figure(ours)} ms`,
    `${figure(papa / ours)}×`,
  ];
}

async function measureHere(path: string): Promise<Measurement> {
  const restingKilobytes = process.resourceUsage().maxRSS;
  const bytes = readFileSync(path);
  const start = performance.now();
  const { series } = await readBareFile(bytes, path);
  return {
    megabytes: bytes.length / MEGABYTE,
    ms: performance.now() - start,
    peakMegabytes: (process.resourceUsage().maxRSS - restingKilobytes) / 1024,
    valueCount: series.reduce((sum, { values }) => sum + values.length, 0),
  };
}

/** In a new process, so that the peak of memory is this file's alone. */
function measure(title: string, path: string, valueCount: number): Titled {
  const output = execFileSync(process.execPath, [...process.execArgv, fileURLToPath(import.meta.url), path]);
  const found: Measurement = JSON.parse(output.toString());
  if (found.valueCount !== valueCount)
    throw new Error(`${title}: read ${found.valueCount} of ${valueCount} values.`);
  return { ...found, title };
}

function measureCsv(folder: string, columnCount: number, rowCount: number): Titled {
  const path = join(folder, 'wide.csv');
  const file = openSync(path, 'w');
  for (const cells of priceRows(tickers(columnCount), rowCount, 4)) writeSync(file, `${cells.join()}\n`);
  closeSync(file);
  return measure(
    `CSV of ${figure(columnCount)} columns × ${figure(rowCount)} rows`,
    path,
    columnCount * rowCount,
  );
}

async function measureRecords(folder: string, columnCount: number, rowCount: number): Promise<Titled[]> {
  const { parquetWriteBuffer } = await import('hyparquet-writer');
  const [headings, ...rows] = priceRows(tickers(columnCount), rowCount, 4);
  const valueOf = (cell: string): string | number => Number(cell) || cell;
  const columnData = headings.map((name, at) => ({
    name,
    data: rows.map((cells) => valueOf(cells[at])),
    type: at === 0 ? ('STRING' as const) : ('DOUBLE' as const),
  }));
  const records = rows.map((cells) =>
    Object.fromEntries(cells.map((cell, at) => [headings[at], valueOf(cell)])),
  );
  const contents = {
    Parquet: new Uint8Array(parquetWriteBuffer({ columnData })),
    JSON: JSON.stringify(records),
  };
  return Object.entries(contents).map(([format, content]) => {
    const path = join(folder, `wide.${format}`);
    writeFileSync(path, content);
    return measure(
      `${format} of ${figure(columnCount)} columns × ${figure(rowCount)} rows`,
      path,
      columnCount * rowCount,
    );
  });
}

async function measureWorkbook(folder: string, columnCount: number, rowCount: number): Promise<Titled> {
  const { utils, write } = await import('@e965/xlsx');
  const rows = Array.from(priceRows(tickers(columnCount), rowCount, 4), (cells) =>
    cells.map((cell) => Number(cell) || cell),
  );
  const path = join(folder, 'wide.xlsx');
  writeFileSync(path, write(utils.book_new(utils.aoa_to_sheet(rows, { dense: true })), { type: 'buffer' }));
  return measure(
    `Workbook of ${figure(columnCount)} columns × ${figure(rowCount)} rows, unpacked`,
    path,
    columnCount * rowCount,
  );
}

async function run(folder: string): Promise<void> {
  const fields = ['Open', 'High', 'Low', 'Volume', 'Close', 'Adj Close'];
  printTable(
    'Reading a linked file, warm',
    ['File', 'Whole', 'One new row', 'Cutting alone', 'Papa Parse against that'],
    [
      await timeWarm('One instrument, 2,500 rows', csv(priceRows(fields, 2500, 6)), 6, 100),
      await timeWarm('500 columns × 2,500 rows', csv(priceRows(tickers(500), 2500, 4)), 1, 3),
    ],
  );
  const base = measureCsv(folder, 500, 5000);
  const tenfold = [measureCsv(folder, 500, 50_000), measureCsv(folder, 5000, 5000)];
  printTable(
    'Reading a large file, in a new process',
    ['File', 'Size', 'Time', 'Memory'],
    [
      base,
      ...tenfold,
      ...(await measureRecords(folder, 500, 5000)),
      await measureWorkbook(folder, 100, 5000),
    ].map(({ title, megabytes, ms, peakMegabytes }) => [
      title,
      `${figure(megabytes)} MB`,
      `${figure(ms / 1000)} s`,
      `${figure(peakMegabytes)} MB`,
    ]),
  );
  printTable(
    'Ten times the cells',
    ['Growth', 'Ratio', 'Target', 'Result'],
    tenfold.flatMap(({ title, ms, peakMegabytes }) => [
      [`${title}: time`, ...judged(ms / base.ms, 'at most', 12)],
      [`${title}: memory`, ...judged(peakMegabytes / base.peakMegabytes, 'at most', 12)],
    ]),
  );
}

if (process.argv[2]) console.log(JSON.stringify(await measureHere(process.argv[2])));
else {
  const folder = mkdtempSync(join(tmpdir(), 'volcast-bench-'));
  await run(folder).finally(() => rmSync(folder, { recursive: true }));
}
