import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectWithin } from '../engine/support/checks';
import { barFiles } from '../engine/support/worlds';
import { temporaryFolder } from '../workspace/folder';
import { expectRefusal, json } from './volcast';

const { bars, quoted } = barFiles(420, 1);
const nextDay = ({ forecast }) => forecast.days[0].volatility.mean;

function setUp(content: string) {
  const folder = temporaryFolder();
  const path = join(folder, 'ACME.csv');
  writeFileSync(path, content);
  return { folder, path, at: ['--workspace', join(folder, 'workspace')] };
}

test('a file of bars is used unasked by a fit, an instrument, its updates and a book, until --closes-only', async () => {
  const { folder, path, at } = setUp(bars.split('\n').slice(0, -3).join('\n'));
  await json('add', path, ...at);
  writeFileSync(path, bars);
  await json('update', ...at);
  const [fit, shown] = [await json('fit', path, '--model', 'auto'), await json('show', 'ACME', ...at)];
  expect([fit.inputs, shown.inputs]).toEqual([
    ['close', 'range'],
    ['close', 'range'],
  ]);
  expectWithin(nextDay(shown), nextDay(fit), 0.01);

  const positions = join(folder, 'positions.csv');
  writeFileSync(positions, 'Instrument,Value\nACME,100\n');
  const { books } = await json('portfolio', positions, '--prices', path);
  expectWithin(books[0].volatility.mean, nextDay(fit), 0.01);

  const closes = await json('refit', 'ACME', '--closes-only', ...at);
  expect(closes.choice).toMatch(/the closes alone\.$/);
  const again = await json('refit', 'ACME', '--no-closes-only', ...at);
  expect(again.warnings.map(({ code }) => code)).toContain('inputs-added');
  expectWithin(again.volatility.mean, nextDay(fit), 1e-9);
});

test('a series takes NAME IV as its implied volatility, unless --implied names another or none', async () => {
  const { path } = setUp(quoted);
  const inputsWith = async (file, ...flags) => (await json('fit', file, '--model', 'auto', ...flags)).inputs;
  expect(await inputsWith(path)).toEqual(['close', 'implied']);
  expect(await inputsWith(path, '--implied', 'none')).toEqual(['close']);
  expect(await inputsWith(setUp(quoted.replace('ACME IV', 'VIX')).path, '--implied', 'vix')).toEqual([
    'close',
    'implied',
  ]);
  await expectRefusal(['fit', path, '--series', 'ACME', '--implied', 'VIX'], /has no series "VIX"/);
  await expectRefusal(['fit', path, '--all', '--implied', 'ACME IV'], /is for one series/);
});

test('a series that --column chooses keeps its implied volatility, through updates too', async () => {
  const lines = quoted.trim().split('\n');
  const upTo = (end: number) => `${lines.slice(0, lines.length - end).join('\n')}\n`;
  const { path, at } = setUp(upTo(8));
  expect(await json('add', path, '--column', 'ACME', '--all', ...at)).toHaveLength(1);
  for (const end of [4, 0]) {
    writeFileSync(path, upTo(end));
    await json('update', ...at);
  }
  const fit = await json('fit', path, '--column', 'ACME', '--model', 'auto');
  const shown = await json('show', 'ACME', ...at);
  expect(fit.inputs).toEqual(['close', 'implied']);
  expect([shown.inputs, shown.warnings.map(({ code }) => code)]).toEqual([fit.inputs, ['stale']]);
  expectWithin(nextDay(shown), nextDay(fit), 0.01);
});

test('an update tells of a high that lifts the VaR by a third, and of its correction', async () => {
  const lines = bars.split('\n');
  const { path, at } = setUp(lines.slice(0, -1).join('\n'));
  await json('add', path, ...at);
  const [date, open, high, low, close] = lines[lines.length - 1].split(',');
  const update = async (content: string) => {
    writeFileSync(path, content);
    return (await json('update', ...at)).outcomes[0];
  };

  const wrong = await update(lines.with(-1, [date, open, 1.05 * Number(high), low, close].join()).join('\n'));
  expect(wrong.message).toContain(`To check: The daily range on ${date}`);
  const lifted = nextDay(await json('show', 'ACME', ...at));

  expect(await update(bars)).toMatchObject({
    result: 'updated',
    message: `No new days. The file has changed the daily range of ${date}.`,
  });
  expect(lifted / nextDay(await json('show', 'ACME', ...at))).toBeGreaterThan(1.25);
});
