import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect } from '@playwright/test';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { priceLines } from '../e2e/support/prices';

export const POSITIONS = 'Instrument,Value\nACME,900\nBOLT,100\n';

/** Two independent shares, compressed in a way that needs the decompressors, which are loaded only then. */
export function writeParquet(folder: string) {
  const [acme, bolt] = [1, 2].map((seed) => priceLines({ days: 500, seed }).map((line) => line.split(',')));
  const columnData = [
    { name: 'Date', data: acme.map(([date]) => date) },
    { name: 'ACME', data: acme.map(([, price]) => Number(price)) },
    { name: 'BOLT', data: bolt.map(([, price]) => Number(price)) },
  ];
  const path = join(folder, 'prices.parquet');
  const compressors = { GZIP: (bytes: Uint8Array) => gzipSync(bytes) };
  writeFileSync(path, new Uint8Array(parquetWriteBuffer({ columnData, codec: 'GZIP', compressors })));
  return path;
}

/** The least risk in two like and independent shares lies nearer to halves than `POSITIONS` does. */
export function expectAllocated([acme, bolt]: { value: number }[]) {
  expect(acme.value + bolt.value).toBeCloseTo(1000, 3);
  expect(Math.abs(acme.value - 500)).toBeLessThan(390);
}

export function expectReport(path: string) {
  const pdf = readFileSync(path, 'latin1');
  expect(pdf).toMatch(/^%PDF-/);
  expect(pdf.match(/\/Type \/Page\b/g)?.length).toBeGreaterThan(1);
  expect(/\/BaseFont \/\w+\+Inter/.test(pdf)).toBe(true);
}

export function expectNotices(folder: string, ...others: string[]) {
  const notices = readFileSync(join(folder, 'THIRD-PARTY.txt'), 'utf8');
  const listed = notices.match(/^\S+(?= \d[\d.]* \()/gm);
  expect(listed).toEqual(expect.arrayContaining(['highs', 'hyparquet', '@fontsource/inter', ...others]));
  expect(notices.includes('SIL OPEN FONT LICENSE')).toBe(true);
}
