import { expect, test } from 'vitest';
import { previewPriceFile } from '../../src/imports';
import { read, seededUniform } from './files';
import { expected, sampleBytes } from './samples';

const RUNS = Number(process.env.IMPORT_RUNS ?? 16);
const TROUBLE = [
  '"',
  '\n',
  '\r',
  ',',
  ';',
  '\t',
  ' ',
  '-',
  '.',
  '\0',
  '\xff',
  '1e999',
  '9'.repeat(400),
  '"\n"',
  '%',
  '(',
  ':',
  '/',
];

function damage(bytes, uniform) {
  const pick = (count) => Math.floor(uniform() * count);
  const [at, length] = [pick(bytes.length), 1 + pick(200)];
  const splice = (removed, added) =>
    Buffer.concat([bytes.subarray(0, at), Buffer.from(added, 'latin1'), bytes.subarray(at + removed)]);
  const kinds = [
    () => bytes.subarray(0, at),
    () => bytes.subarray(at),
    () => splice(length, ''),
    () => splice(1, String.fromCharCode(pick(256))),
    () => splice(pick(2), TROUBLE[pick(TROUBLE.length)]),
    () => splice(0, TROUBLE[pick(TROUBLE.length)].repeat(length)),
    () => splice(length, '\0'.repeat(length)),
    () => splice(0, bytes.toString('latin1', pick(bytes.length)).slice(0, length)),
  ];
  return kinds[pick(kinds.length)]();
}

test.each(Object.keys(expected))(
  '%s, damaged at random, gives sound series or a refusal that names it',
  async (name) => {
    const uniform = seededUniform(sampleBytes(name).length);
    for (let run = 0; run < RUNS; run++) {
      let bytes = sampleBytes(name);
      for (let blows = 1 + (run % 4); blows > 0; blows--) bytes = damage(bytes, uniform);
      const { refusal, series } = await previewPriceFile(bytes, name);
      if (refusal) expect(refusal.message).toContain(name);
      else expect(series.length).toBeGreaterThan(0);
      for (const { kind, data } of series.filter(({ data }) => data)) {
        expect(data.values.every((value) => Number.isFinite(value) && (kind === 'return' || value > 0))).toBe(
          true,
        );
        if (data.dates)
          expect([...new Set(data.dates)].sort()).toEqual(data.dates.slice(0, data.values.length));
      }
    }
  },
);

test.each([
  ['quotes', '"'.repeat(200_000)],
  ['unclosed quotes', ',"a'.repeat(40_000)],
  ['spaces', `1${' '.repeat(200_000)}2 3\n`],
  ['digits', '1'.repeat(200_000)],
  ['words', 'Jan 2 '.repeat(20_000)],
  ['empty lines', `${'\n'.repeat(200_000)}Date,Close\n`],
  ['one wide row over many short ones', `${'1,'.repeat(40_000)}\n${'1\n'.repeat(100_000)}`],
  ['headers', 'Date,Close\n2024-01-02,1\nDatum,Kurs\n2024-01-02,2\n'.repeat(3000)],
])('a file of nothing but %s is refused', async (_, text) => {
  await expect(read(text, {}, 'odd.csv')).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining('odd.csv'),
  });
});
