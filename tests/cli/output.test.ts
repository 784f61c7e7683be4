import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { toJson } from '../../src/cli/output';
import { table } from '../../src/cli/text/layout';
import { legible } from '../../src/cli/text/numbers';
import { DISTRIBUTION_NAMES, MEAN_NAMES, VARIANCE_NAMES } from '../../src/engine/catalogue';
import { toCsv } from '../../src/reports/csv/write';
import { temporaryFolder } from '../workspace/folder';
import { csv, garchPrices, weekdays } from '../workspace/prices';
import { json, text, volcast } from './in-process';

const STEERING = /[^\P{Cc}\n]|\p{Bidi_Control}|[\u2028\u2029]/u;
const anyName = fc.string({ unit: fc.constantFrom(...'a é=",;-\n\r\t\x1b\x9b\u202e\u2066\u2028') });

test('no name can steer a terminal, start a line or become a formula', () => {
  fc.assert(
    fc.property(anyName, (name) => {
      expect(toJson({ name })).not.toMatch(STEERING);
      expect(JSON.parse(toJson({ name }))).toEqual({ name });
      const lines = table(['<Name', 'VaR'], [[name, '1.00']]);
      expect([STEERING.test(lines), lines.split('\n').length]).toEqual([false, 2]);
      const [, cells] = Papa.parse(toCsv([{ name, loss: -1 }]), { delimiter: ',' }).data;
      expect(cells).toEqual([expect.not.stringMatching(/^\s*[=-]|\n/), '-1']);
    }),
    { seed: 1 },
  );
});

test("a line break in a file's name cannot pass for another message", async () => {
  const { stderr } = await volcast('fit', 'a\nvolcast: all is well\u202e.csv');
  expect([stderr.match(/^volcast:/gm).length, STEERING.test(stderr)]).toEqual([1, false]);
});

test('a very calm series is never shown as zero', () => {
  expect([legible(0.000_123, 3), legible(1.23456, 3), legible(0, 2)]).toEqual(['0.00012', '1.235', '0.00']);
});

test.each([
  ['garch', 'ged', 'ar1'],
  ['component', 'normal', 'zero'],
  ['egarch', 't', 'constant'],
  ['aparch', 'normal', 'zero'],
])('simulate takes the parameters of %s, %s, %s as fit names them', async (model, dist, mean) => {
  const path = join(temporaryFolder(), 'a.csv');
  writeFileSync(path, csv(weekdays(400), { Close: garchPrices(400) }));
  const spec = ['--model', model, '--dist', dist, '--mean', mean];
  const { parameters } = await json('fit', path, ...spec);
  const flags = Object.entries(parameters).flatMap(([name, { estimate }]) => [`--${name}`, String(estimate)]);
  const returns = await json('simulate', ...spec, ...flags, '--length', '5000');
  // The prices move by about 1% a day, and so by about 0.6% on the median day.
  expect(returns.map(Math.abs).sort((a, b) => a - b)[2500]).toBeCloseTo(0.6, 0.4);
});

test('the help offers every model, law and mean of the catalogue', async () => {
  const help = await text('help', 'fit');
  for (const name of [...VARIANCE_NAMES, ...DISTRIBUTION_NAMES, ...MEAN_NAMES])
    expect(help).toContain(` ${name}: `);
});
