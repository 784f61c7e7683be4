import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { readPriceFile } from '../../src/imports';
import { readable, sampleBytes } from './samples';

const SCRIPT = `
  const { readPriceFile } = await import('./src/imports/index.ts');
  const { readable, sampleBytes } = await import('./tests/imports/samples.ts');
  const results = await Promise.all(readable.map((name) => readPriceFile(sampleBytes(name), name)));
  const { locale, timeZone } = Intl.DateTimeFormat().resolvedOptions();
  console.log(JSON.stringify({ locale, timeZone, results }));`;

test.each([
  ['Pacific/Kiritimati', 'tr-TR'],
  ['America/Sao_Paulo', 'de-DE'],
  ['Pacific/Pago_Pago', 'ar-EG'],
])('every sample is read the same in the time zone %s and the locale %s', async (timeZone, locale) => {
  const env = { ...process.env, TZ: timeZone, LC_ALL: `${locale.replace('-', '_')}.UTF-8` };
  const output = execFileSync(
    process.execPath,
    ['--import', 'tsx', '--input-type=module', '--eval', SCRIPT],
    { env },
  );
  const here = await Promise.all(readable.map((name) => readPriceFile(sampleBytes(name), name)));
  // Only on Linux does the locale follow the environment.
  expect(JSON.parse(output.toString())).toMatchObject({
    timeZone,
    results: here,
    ...(process.platform === 'linux' && { locale }),
  });
});
