// Writes the bundled S&P 500 sample: date and adjusted close from the vega-datasets package.
import { readFileSync, writeFileSync } from 'node:fs';

const source = new URL('../node_modules/vega-datasets/data/sp500-2000.csv', import.meta.url);
const [header, ...rows] = readFileSync(source, 'utf8')
  .trim()
  .split(/\r?\n/)
  .map((line) => line.split(','));
const column = (name) => rows.map((row) => row[header.indexOf(name)]);

writeFileSync(
  new URL('../src/imports/sample.generated.ts', import.meta.url),
  `export const sampleDates: string = '${column('date').join(' ')}';\n` +
    `export const samplePrices: string = '${column('adjclose').map(Number).join(' ')}';\n`,
);
