import { expect, test, vi } from 'vitest';
import { withFirstCallsInTurn } from '../../src/main/first-calls';
import type { Workspace } from '../../src/workspace';

test('the first calls take turns, past a failure, and one that lasts holds up the rest only for a moment', async () => {
  const running = new Map<string, { resolve(rows: unknown): void; reject(error: Error): void }>();
  const call = (name: string) => new Promise((resolve, reject) => running.set(name, { resolve, reject }));
  const workspace = withFirstCallsInTurn({ call } as unknown as Workspace);
  const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

  const opening = workspace.call('workspace.open', null);
  void workspace.call('workspace.update', { trigger: 'manual' });
  const listing = workspace.call('book.list', null);
  await nextTurn();
  expect([...running.keys()]).toEqual(['workspace.open']);

  running.get('workspace.open')?.reject(new Error('Damaged.'));
  await expect(opening).rejects.toThrow('Damaged.');
  await nextTurn();
  expect([...running.keys()]).toEqual(['workspace.open', 'workspace.update']);

  await vi.waitUntil(() => running.has('book.list'), { timeout: 30_000 });
  running.get('book.list')?.resolve([]);
  expect(await listing).toEqual([]);
});
