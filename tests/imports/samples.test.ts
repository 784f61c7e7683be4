import { describe, expect, test } from 'vitest';
import { readPriceFile } from '../../src/imports';
import { readOptionsSchema } from '../../src/imports/schema';
import { expected, readable, sampleBytes } from './samples';

const ALARMS = ['possible-split', 'truncated-row', 'intraday'];
const near = (value) => expect.closeTo(value, 9 - Math.ceil(Math.log10(Math.max(1, Math.abs(value)))));

describe.each(readable)('%s', (name) => {
  test('gives its expected series and warning', async () => {
    const { series, refused, warnings } = await readPriceFile(sampleBytes(name), name);
    expect(refused).toEqual([]);
    expect(
      series.map(({ kind, dates, values }) => ({
        kind,
        count: values.length,
        firstDate: dates?.[0] ?? null,
        lastDate: dates?.at(-1) ?? null,
        first: values[0],
        last: values.at(-1),
        sum: values.reduce((sum, value) => sum + value),
      })),
    ).toEqual(expected[name].series.map((one) => ({ ...one, sum: near(one.sum) })));
    const alarms = warnings.map(({ code }) => code).filter((code) => ALARMS.includes(code));
    expect(alarms).toEqual(expected[name].warns ? [expected[name].warns] : []);
  });

  test('is read the same way with its stored choices', async () => {
    const first = await readPriceFile(sampleBytes(name), name);
    const stored = readOptionsSchema.parse(JSON.parse(JSON.stringify(first.choices)));
    expect(await readPriceFile(sampleBytes(name), name, stored)).toEqual(first);
  });
});

test.each(Object.keys(expected).filter((name) => expected[name].refuses))(
  '%s is refused with its cause',
  async (name) => {
    await expect(readPriceFile(sampleBytes(name), name)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(new RegExp(expected[name].refuses, 'i')),
    });
  },
);
