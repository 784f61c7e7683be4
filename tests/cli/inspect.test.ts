import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expected } from '../imports/samples';
import { start } from './volcast';

/** The files take turns with zones on both sides of the date line, and locales with other digits and marks. */
const PLACES = [
  { TZ: 'Pacific/Kiritimati', LC_ALL: 'de_DE.UTF-8' },
  { TZ: 'Pacific/Pago_Pago', LC_ALL: 'ar_EG.UTF-8' },
  { TZ: 'America/Sao_Paulo', LC_ALL: 'tr_TR.UTF-8' },
];
const DUE_WARNINGS = ['possible-split', 'truncated-row', 'intraday'];
const near = (value: number) =>
  expect.toSatisfy((found) => Math.abs(found - value) <= 1e-9 * Math.max(1, Math.abs(value)));

test.each(Object.keys(expected).map((name, i) => [name, PLACES[i % PLACES.length]] as const))(
  'inspect --json gives the expected result for %s',
  async (name, place) => {
    const path = join(import.meta.dirname, '../imports/fixtures', name);
    const { status, stdout, stderr } = await start(['inspect', path, '--json'], place).ended;
    const { refuses, series, warns } = expected[name];
    if (refuses) {
      expect({ status, stdout, stderr }).toEqual({
        status: 2,
        stdout: '',
        stderr: expect.stringMatching(new RegExp(refuses, 'i')),
      });
      return;
    }
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    const result = JSON.parse(stdout);
    expect(
      result.series.map(({ kind, dates, values }) => ({
        kind,
        count: values.length,
        firstDate: dates && dates[0],
        lastDate: dates && dates.at(-1),
        first: values[0],
        last: values.at(-1),
        sum: values.reduce((sum, value) => sum + value, 0),
      })),
    ).toEqual(
      series.map((each) => ({
        ...each,
        first: near(each.first),
        last: near(each.last),
        sum: near(each.sum),
      })),
    );
    const codes = result.warnings.map(({ code }) => code);
    expect(DUE_WARNINGS.filter((code) => codes.includes(code))).toEqual(warns ? [warns] : []);
  },
);
