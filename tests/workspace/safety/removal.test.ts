import { afterEach, expect, test, vi } from 'vitest';
import { withStore } from '../../../src/workspace/safety/contents';
import { expectRefusal, json } from '../../cli/volcast';
import { connect } from '../desk';
import { rowsOf, usedWorkspace } from './support';

afterEach(() => void vi.useRealTimers());

test('a removed instrument comes back by its name with every row that it had', async () => {
  const { directory, path } = usedWorkspace();
  const before = rowsOf(path);
  const workspace = connect(directory);
  await workspace.call('instrument.remove', { id: 3 });
  expect(rowsOf(path).ledger).toHaveLength(before.ledger.length - 4);
  await expectRefusal(['restore', '--removed', 'Other', '--workspace', directory], /"Other".*Société/);
  expect(await json('restore', '--removed', 'SOCIÉTÉ', '--workspace', directory)).toEqual({
    restored: { id: 3, kind: 'instrument', name: 'Société', ledgerDays: 4 },
  });
  expect(rowsOf(path)).toEqual(before);
});

test('one whose name has been taken comes back beside the other, and only once', async () => {
  const workspace = connect(usedWorkspace().directory);
  const { removedId } = await workspace.call('instrument.remove', { id: 1 });
  await workspace.call('instrument.rename', { id: 2, name: 'acme' });
  const bringBack = () => workspace.call('removed.restore', { ids: [removedId as number] });
  expect(await bringBack()).toMatchObject([{ id: 1, name: 'ACME (restored)' }]);
  await expect(bringBack()).rejects.toThrow(/brought back already/);
});

test('it is kept for 30 days and five days of use, and then goes from the file', async () => {
  const { directory, path } = usedWorkspace();
  const workspace = connect(directory);
  vi.useFakeTimers({ toFake: ['Date'], now: new Date('2031-03-01T12:00Z') });
  const { removedId } = await workspace.call('instrument.remove', { id: 1 });
  vi.setSystemTime(new Date('2031-03-31T11:59Z'));
  expect(await workspace.call('removed.list', null)).toMatchObject([
    { keptUntil: '2031-03-31T12:00:00.000Z' },
  ]);
  for (const day of [1, 2, 3, 4, 5]) {
    expect(rowsOf(path).removed).toHaveLength(1);
    vi.setSystemTime(new Date(`2031-04-0${day}T12:00Z`));
    await workspace.call('instrument.rename', { id: 2, name: `Change ${day}` });
  }
  await expect(workspace.call('removed.restore', { ids: [removedId as number] })).rejects.toThrow(/30 days/);
  expect(rowsOf(path).removed).toEqual([]);
});

test('a removed book comes back with its ledger, and verify names it once that is damaged', async () => {
  const { directory, path } = usedWorkspace();
  const workspace = connect(directory);
  const positions = { kind: 'typed', text: 'Instrument,Value\nACME,1000\nBolt,-500', options: {} } as const;
  const [{ id }] = await workspace.call('book.add', { positions, name: 'Desk' });
  const before = rowsOf(path);
  const { removedId } = await workspace.call('book.remove', { id });
  expect(rowsOf(path).book_ledger).toEqual([]);
  expect(await workspace.call('removed.restore', { ids: [removedId as number] })).toEqual([
    { id, kind: 'book', name: 'Desk', ledgerDays: 1 },
  ]);
  expect(rowsOf(path)).toEqual(before);
  withStore(directory, (store) => store.run(`UPDATE book_figures SET figures = '{'`));
  expect((await workspace.call('workspace.verify', null)).damaged).toMatchObject([
    { kind: 'book', name: 'Desk' },
  ]);
});
