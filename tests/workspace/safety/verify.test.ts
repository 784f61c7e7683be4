import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { withStore } from '../../../src/workspace/safety/contents';
import { listBackups } from '../../../src/workspace/store/folder';
import { volcast } from '../../cli/volcast';
import { connect } from '../desk';
import { DAYS, writePrices } from '../fixtures/desk';
import { garchPrices } from '../prices';
import { usedWorkspace } from './support';

const verify = (directory: string) => connect(directory).call('workspace.verify', null);

/** Changes one of Bolt's prices by 1% in the file's own bytes, which SQLite cannot notice. */
function overwritePrice(path: string) {
  const bytes = readFileSync(path);
  const price = garchPrices(406, 2)[100];
  const stored = Buffer.from(new Float64Array([price]).buffer);
  expect(bytes.includes(stored)).toBe(true);
  for (let at; (at = bytes.indexOf(stored)) >= 0;) bytes.writeDoubleLE(1.01 * price, at);
  writeFileSync(path, bytes);
}

test('a sound workspace passes, with a count of what was read', async () => {
  expect(await verify(usedWorkspace().directory)).toEqual({
    ok: true,
    instruments: 5,
    books: 0,
    ledgerDays: 4 * 4 + 1,
    backups: 1,
    damaged: [],
  });
});

test('a price overwritten on disk gives status 1 and the name of its instrument alone', async () => {
  const { directory, path } = usedWorkspace();
  overwritePrice(path);
  const { status, stdout } = await volcast('verify', '--workspace', directory);
  expect([status, stdout.match(/^ {2}- \w+/gm)]).toEqual([1, ['  - Bolt']]);
  await expect(connect(directory).call('instrument.detail', { id: 2 })).rejects.toThrow(/Bolt/);
});

test('a digit overwritten in the ledger is found, in a row of the release and in a later one', async () => {
  const { directory, folder, path } = usedWorkspace();
  writePrices(join(folder, 'prices'), DAYS.later);
  const workspace = connect(directory);
  await workspace.call('workspace.update', { trigger: 'manual', ids: [1] });
  const ledger = await workspace.call('instrument.ledger', { id: 1 });
  workspace.close();
  const bytes = readFileSync(path);
  for (const { volatility } of [ledger[1], ledger[5]])
    for (let at; (at = bytes.indexOf(`"q95":${volatility.q95}`)) >= 0;)
      bytes.write('9', at + '"q95":'.length);
  writeFileSync(path, bytes);
  expect((await verify(directory)).damaged).toEqual([
    {
      kind: 'instrument',
      name: 'ACME',
      message: expect.stringContaining(`${ledger[1].asOf}, ${ledger[5].asOf}`),
    },
  ]);
});

test('a backup of overwritten prices says so, and does not replace an earlier one', async () => {
  const { directory, folder, path } = usedWorkspace();
  const save = (name: string) => connect(directory).call('backup.create', { path: join(folder, name) });
  await save('sound');
  overwritePrice(path);
  await expect(save('sound')).rejects.toThrow(/not replaced.*Bolt/);
  expect((await save('other')).damaged).toMatchObject([{ name: 'Bolt' }]);
  expect(existsSync(join(folder, 'other'))).toBe(true);
});

test('every damaged record is named: a posterior, a ledger row, a removed item and a backup', async () => {
  const { directory } = usedWorkspace();
  await connect(directory).call('instrument.remove', { id: 5 });
  withStore(directory, (store) => {
    store.run(`UPDATE posteriors SET posterior = '{' WHERE instrument_id = 1`);
    store.run(
      `INSERT INTO ledger (instrument_id, as_of, recorded_at, entry) VALUES (3, '2031-01-01', '', '{')`,
    );
    store.run(`UPDATE removed SET tables = '['`);
  });
  const [{ path }] = listBackups(directory);
  writeFileSync(path, readFileSync(path).subarray(0, 50_000));
  expect((await verify(directory)).damaged.map(({ kind, name }) => [kind, name])).toEqual([
    ['instrument', 'ACME'],
    ['instrument', 'Société'],
    ['removed', 'Gone'],
    ['backup', path],
  ]);
});
