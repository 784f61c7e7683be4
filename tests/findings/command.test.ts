import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectRefusal, json, volcast } from '../cli/volcast';
import { temporaryFolder } from '../workspace/folder';
import { csv } from '../workspace/prices';
import { dates, DAYS, scaled } from './support';

test('review lists, accepts, corrects and undoes', async () => {
  const folder = temporaryFolder();
  const [file, day] = [join(folder, 'acme.csv'), dates[DAYS - 4]];
  writeFileSync(file, csv(dates, { Close: scaled(DAYS - 4, 0.88, DAYS - 3) }));
  const workspace = ['--workspace', join(folder, 'workspace')];
  await json('add', file, ...workspace);
  const review = ['review', 'acme', ...workspace];
  const spikeAfter = async (...args: string[]) =>
    (await json(...review, ...args)).warnings.find(({ code }) => code === 'spike');

  expect((await volcast('review', ...workspace)).stdout).toMatch(
    new RegExp(`spike ${day}[^]*--exclude\\s+${day}`),
  );
  await expectRefusal([...review, '--accept', '2020-01-01'], /no finding .* It has spike/);
  expect(await spikeAfter('--accept', day)).toMatchObject({ accepted: true });
  expect(await json(...review, '--undo', 'spike', '--exclude', day)).toMatchObject({
    warnings: [],
    corrections: [{ kind: 'exclude', date: day }],
  });
  expect(await spikeAfter('--undo', day)).toMatchObject({ severity: 'warning' });
});
