import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { databasePath } from '../../../src/workspace/store/folder';
import { connect } from '../desk';
import { dates, DAYS, writeFiles } from '../fixtures/fund';
import { temporaryFolder } from '../folder';

const FIXTURE = join(import.meta.dirname, '../fixtures/format-2');
const expected = JSON.parse(readFileSync(join(FIXTURE, 'expected.json'), 'utf8'));

// The day after the fixture was written, while what it removed is still kept.
beforeEach(() => void vi.useFakeTimers({ toFake: ['Date'], now: new Date('2026-12-25T12:00:00Z') }));
afterEach(() => void vi.useRealTimers());

async function open(from: 'workspace' | 'backup') {
  const folder = temporaryFolder();
  const directory = join(folder, 'workspace');
  mkdirSync(directory);
  if (from === 'workspace') copyFileSync(join(FIXTURE, 'workspace.sqlite'), databasePath(directory));
  const workspace = connect(directory);
  if (from === 'backup') {
    const path = join(folder, 'backup.sqlite');
    copyFileSync(join(FIXTURE, 'backup.sqlite'), path);
    await workspace.call('backup.restore', { path });
  }
  await workspace.call('workspace.open', null);
  return { folder, workspace };
}

describe.each(['workspace', 'backup'] as const)('the %s of format 2', (from) => {
  test('opens with its books, ledgers, stress tests and decisions as the release gave them', async () => {
    const { workspace } = await open(from);
    for (const { id, name, headline, choices, ownScenarios, positions, ledger } of expected.books) {
      const detail = await workspace.call('book.detail', { id });
      expect(detail).toMatchObject({ row: { name }, risk: { headline, positions }, choices, ownScenarios });
      expect(await workspace.call('book.ledger', { id })).toMatchObject(ledger);
    }
    for (const { ledger, findings } of expected.instruments) {
      const { id, corrections } = findings;
      expect(await workspace.call('instrument.ledger', { id })).toMatchObject(ledger);
      expect(await workspace.call('review.show', { id })).toMatchObject({ corrections });
    }
    const bolt = await workspace.call('review.show', { id: 2 });
    expect(bolt.warnings).toMatchObject([{ dates: [dates[250]], accepted: true }]);
    expect((await workspace.call('alerts.list', null)).alerts).toHaveLength(1);
    expect(await workspace.call('workspace.verify', null)).toMatchObject({ ok: true, books: 2 });
  });

  test('brings back the book and the instrument that it had removed', async () => {
    const { workspace } = await open(from);
    const ids = (await workspace.call('removed.list', null)).map(({ id }) => id);
    const returned = await workspace.call('removed.restore', { ids });
    expect(returned.map(({ name }) => name).sort()).toEqual(['Closed', 'Dune']);
    const { id, ledger } = expected.closed;
    expect(await workspace.call('book.ledger', { id })).toMatchObject(ledger);
    expect(await workspace.call('workspace.verify', null)).toMatchObject({ ok: true, books: 3 });
  });
});

test('moved with its files, the workspace of format 2 goes on updating and keeps its ledgers', async () => {
  const { folder, workspace } = await open('workspace');
  writeFiles(join(folder, 'files'), DAYS.later);
  const { books = [] } = await workspace.call('workspace.update', { trigger: 'manual' });
  expect(books.map(({ result }) => result)).toEqual(['updated', 'updated']);
  for (const { id, ledger: earlier } of expected.books) {
    const ledger = await workspace.call('book.ledger', { id });
    expect(ledger.slice(0, earlier.length)).toMatchObject(earlier);
    expect(ledger.at(-1)?.asOf).toBe(dates.at(-1));
  }
  const cask = await workspace.call('review.show', { id: 3 });
  expect(cask.corrections).toMatchObject([{ kind: 'exclude', date: dates[200] }]);
});

test("an instrument of the release's auto is listed with the new fit of its page, and keeps its ledger", async () => {
  const directory = temporaryFolder();
  copyFileSync(join(FIXTURE, 'auto.sqlite'), databasePath(directory));
  const workspace = connect(directory);
  const [row] = await workspace.call('instrument.list', null);
  const { row: onPage, fit } = await workspace.call('instrument.detail', { id: row.id });
  expect(row).toEqual(onPage);
  expect(row.volatility).toEqual(fit.forecast.days[0].volatility);
  expect(row.warnings.map(({ code }) => code)).toEqual(['model-updated']);
  const ledger = await workspace.call('instrument.ledger', { id: row.id });
  expect(ledger).toHaveLength(1);
  expect(ledger[0].volatility.q05).toBeGreaterThan(row.volatility.q05);
});
