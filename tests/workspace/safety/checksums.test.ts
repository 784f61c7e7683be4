import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { withConnection } from '../../../src/workspace/store/connection';
import { listBackups } from '../../../src/workspace/store/folder';
import { volcast } from '../../cli/volcast';
import { connect } from '../desk';
import { garchPrices } from '../prices';
import { rowsOf, usedWorkspace } from './support';

const LIMIT = 158_250_777;

async function withBook() {
  const used = usedWorkspace();
  const workspace = connect(used.directory);
  const positions = { kind: 'typed', text: 'Instrument,Value\nACME,1000\nBolt,-500', options: {} } as const;
  const [{ id }] = await workspace.call('book.add', { positions, name: 'Desk', limits: { var: LIMIT } });
  const damaged = async () => (await workspace.call('workspace.verify', null)).damaged;
  return { ...used, workspace, id, damaged };
}

function flipBit(path: string, bytes: Buffer) {
  const file = readFileSync(path);
  expect(file.includes(bytes)).toBe(true);
  for (let at; (at = file.indexOf(bytes)) >= 0;) file[at + 2] ^= 1;
  writeFileSync(path, file);
}

const PRICE = Buffer.from(new Float64Array([garchPrices(406, 2)[100]]).buffer);

test.each([
  ['a price', PRICE, 'Bolt'],
  ["a book's limit", Buffer.from(String(LIMIT)), 'Desk'],
])('a backup with one bit of %s flipped is restored only on request', async (_, bytes, name) => {
  const { workspace, folder, path, directory } = await withBook();
  const backup = join(folder, 'backup.sqlite');
  await workspace.call('backup.create', { path: backup });
  expect(await workspace.call('backup.inspect', { path: backup })).toMatchObject({ books: 1, damaged: [] });
  flipBit(backup, bytes);
  const before = rowsOf(path);
  const refused = await volcast('restore', backup, '--workspace', directory);
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringMatching(`${name}[^]*--allow-damage`)]);
  expect(rowsOf(path)).toEqual(before);
  await workspace.call('backup.restore', { path: backup, allowDamage: true });
  expect((await workspace.call('workspace.verify', null)).damaged).toMatchObject([{ name }]);
});

test('a backup that has lost a whole book is not restored as sound', async () => {
  const { workspace, folder } = await withBook();
  const path = join(folder, 'backup.sqlite');
  await workspace.call('backup.create', { path });
  withConnection(path, {}, (database) => database.exec('PRAGMA foreign_keys = OFF; DELETE FROM books'));
  await expect(workspace.call('backup.restore', { path })).rejects.toThrow('belongs to nothing');
});

test('verify finds a flipped price in an automatic backup', async () => {
  const { directory, damaged } = await withBook();
  const { path } = listBackups(directory).find(({ kind }) => kind === 'daily');
  flipBit(path, PRICE);
  expect(await damaged()).toMatchObject([
    { kind: 'backup', name: path, message: expect.stringContaining('Bolt') },
  ]);
});

test('a changed limit stays damaged through other changes, until it is set again', async () => {
  const { workspace, path, id, damaged } = await withBook();
  withConnection(path, {}, (database) => {
    database.exec(`UPDATE books SET choices = replace(choices, '${LIMIT}', '958250777')`);
    database.exec('UPDATE instruments SET alert_threshold = 7 WHERE id = 1');
  });
  await workspace.call('instrument.rename', { id: 1, name: 'Acme plc' });
  await workspace.call('instrument.setPosition', { id: 2, position: null });
  expect((await damaged()).map(({ name }) => name)).toContain('Acme plc');
  await workspace.call('instrument.setAlertThreshold', { id: 1, threshold: 30 });
  await workspace.call('book.set', { id, limits: { var: LIMIT + 1 } });
  expect(await damaged()).toEqual([]);
});
