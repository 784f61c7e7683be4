import { expect, test } from 'vitest';
import { handleRequest } from '../../src/main/ipc/handlers';
import { WorkspaceMonitor } from '../../src/main/updates/monitor';

test('an import waits for the opening, which adds the sample only to a workspace that holds nothing', async () => {
  const calls = [];
  let finishOpening;
  const opening = new Promise((resolve) => (finishOpening = resolve));
  const workspace = { call: async (name) => (calls.push(name), name === 'workspace.open' ? opening : []) };
  const monitor = new WorkspaceMonitor(workspace);
  const request = { name: 'instrument.add', input: { instruments: [] } };

  const adding = handleRequest({ workspace, monitor }, request, {});
  await new Promise((resolve) => setImmediate(resolve));
  expect(calls).toEqual(['workspace.open']);
  finishOpening([]);
  await adding;
  monitor.stop();
  expect(calls.findLast((name) => name !== 'workspace.revision')).toBe('instrument.add');
});
