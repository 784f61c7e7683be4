import { InputError } from '../engine/errors';
import { checkFileSize } from './limits';
import type { FilePreview, ImportResult, ReadOptions } from './types';

/** Reads ISO-dated, comma-separated prices. */
export async function readPriceFile(
  bytes: Uint8Array,
  fileName: string,
  options: ReadOptions = {},
): Promise<ImportResult> {
  checkFileSize(bytes.length, fileName);
  const [header, ...rows] = new TextDecoder()
    .decode(bytes)
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  if (rows.length === 0) throw new InputError('no-data', `${fileName} has no data rows.`);
  const close = header.findLastIndex((heading) => /close/i.test(heading));
  const columns = close > 0 ? [close] : [...header.keys()].slice(1);
  const series = columns.map((column) => ({
    name: close > 0 ? fileName.replace(/^.*[\\/]|\.\w+$/g, '') : header[column],
    kind: 'price' as const,
    unit: null,
    dates: rows.map((row) => row[0]),
    values: rows.map((row) => Number(row[column])),
    warnings: [],
  }));
  return { series, refused: [], warnings: [], choices: options };
}

/** What the Import dialog shows. `focus` names a series whose data it needs for the chart. */
export async function previewPriceFile(
  bytes: Uint8Array,
  fileName: string,
  options: ReadOptions = {},
  focus?: string,
): Promise<FilePreview> {
  const { series, ...rest } = await readPriceFile(bytes, fileName, options);
  return {
    ...rest,
    table: {
      sheets: [],
      sheet: null,
      encoding: 'utf-8',
      separator: 'comma',
      columns: [],
      rows: [],
      rowCount: 0,
    },
    refusal: null,
    series: series.map(({ dates, values, ...about }, index) => ({
      ...about,
      count: values.length,
      firstDate: dates?.[0] ?? null,
      lastDate: dates?.at(-1) ?? null,
      data: index === 0 || about.name === focus ? { dates, values } : null,
    })),
  };
}
