import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { inlineSpawner } from '../../src/workspace/pool/inline';
import type { Spawn } from '../../src/workspace/pool/protocol';
import { getHistory } from '../../src/workspace/store/histories';
import { listInstruments } from '../../src/workspace/store/instruments';
import { getLedger } from '../../src/workspace/store/ledger';
import { listRuns } from '../../src/workspace/store/runs';
import { Store } from '../../src/workspace/store/store';
import { serveWorkspace } from '../../src/workspace/worker';
import { CLI, start, volcast } from '../cli/volcast';
import { connect, dates, openDesk } from './desk';
import { temporaryFolder } from './folder';
import { csv, garchPrices } from './prices';

const NAMES = ['AAA', 'BBB', 'CCC', 'DDD'];
const book = Object.fromEntries(NAMES.map((name, i) => [name, garchPrices(420, i + 1)]));

/** A workspace that is two days behind its file, and what each instrument holds before and after an update. */
async function behind() {
  const desk = openDesk();
  desk.write('book.csv', csv(dates, book, 0, 418));
  for (const name of NAMES) await desk.add('book.csv', name);
  desk.workspace.close();
  desk.write('book.csv', csv(dates, book));
  const copy = () => {
    const directory = join(temporaryFolder(), 'workspace');
    cpSync(desk.directory, directory, { recursive: true });
    return directory;
  };
  const unbroken = copy();
  await update(unbroken);
  return { copy, before: contents(copy()), after: contents(unbroken) };
}

const update = (directory: string, spawn?: Spawn) =>
  connect(directory, spawn).call('workspace.update', { trigger: 'manual' });

function withStore<T>(directory: string, read: (store: Store) => T) {
  const store = new Store(directory);
  try {
    store.verify();
    return store.read(() => read(store));
  } finally {
    store.close();
  }
}

const contents = (directory: string) =>
  withStore(directory, (store) =>
    listInstruments(store).map(({ id, name, summary }) => ({
      summary,
      history: getHistory(store, id, name),
      ledger: getLedger(store, id),
    })),
  );

const loggedDays = (directory: string) =>
  withStore(directory, (store) => listRuns(store, 100))
    .flatMap(({ outcomes }) => outcomes)
    .reduce((sum, { newDays }) => sum + newDays, 0);

test('killed after any of its writes, an update leaves each instrument old or new, and the next one finishes', async () => {
  const { copy, before, after } = await behind();
  const finishedCounts = new Set();
  for (const [writes, delayMs] of [
    [1, 0],
    [2, 3],
    [3, 7],
    [5, 0],
  ]) {
    const directory = copy();
    const watcher = new Store(directory);
    const first = watcher.revision();
    const { child, ended } = start(['update', '--workspace', directory, '--jobs', '1']);
    await vi.waitUntil(() => watcher.revision() >= first + writes, { interval: 1, timeout: 60_000 });
    setTimeout(() => child.kill('SIGKILL'), delayMs);
    await ended;
    watcher.close();

    const now = contents(directory);
    now.forEach((instrument, i) => expect([before[i], after[i]]).toContainEqual(instrument));
    const finished = now.filter(({ ledger }) => ledger.length > 1).length;
    finishedCounts.add(finished);
    expect(loggedDays(directory)).toBe(2 * finished);
    await update(directory);
    expect(contents(directory)).toEqual(after);
  }
  expect(finishedCounts.size).toBeGreaterThan(1);
});

test('killed inside a write, a workspace shows nothing of it', async () => {
  const { copy, before } = await behind();
  const directory = copy();
  // The small cache makes SQLite spill the unfinished transaction into the log.
  const script = `const { DatabaseSync } = require('@photostructure/sqlite');
    new DatabaseSync(process.argv[1]).exec('PRAGMA cache_size = 1; BEGIN; DELETE FROM instruments');
    process.kill(process.pid, 'SIGKILL');`;
  const { stderr } = await start([join(directory, 'workspace.sqlite')], {}, [process.execPath, '-e', script])
    .ended;
  expect(stderr).toBe('');
  expect(contents(directory)).toEqual(before);
});

test('a worker that dies fails the instrument in hand, and another takes the rest', async () => {
  const { copy, before, after } = await behind();
  const directory = copy();
  let commits = 0;
  const dying: Spawn = ({ onMessage, onExit }) =>
    inlineSpawner(serveWorkspace)({
      onExit,
      // The first write begins the run, so the fourth is the third instrument's.
      onMessage: (message) =>
        message.type === 'commit?' && ++commits === 4 ? onExit('killed') : onMessage(message),
    });
  const { outcomes } = await update(directory, dying);
  expect(outcomes.map(({ result }) => result)).toEqual(
    NAMES.map((name) => (name === 'CCC' ? 'failed' : 'updated')),
  );
  expect(outcomes[2].message).toContain('stopped unexpectedly');
  expect(contents(directory)).toEqual(after.with(2, before[2]));
  await update(directory);
  expect(contents(directory)).toEqual(after);
});

test('a write that fails at its last statement stores none of the instrument', async () => {
  const { copy, before, after } = await behind();
  const directory = copy();
  const store = new Store(directory);
  store.run(
    `CREATE TRIGGER fault BEFORE INSERT ON outcomes WHEN NEW.name = 'BBB' BEGIN SELECT RAISE(ABORT, 'fault'); END`,
  );
  await expect(update(directory)).rejects.toThrow('fault');
  expect(contents(directory)).toEqual(before.with(0, after[0]));
  store.run('DROP TRIGGER fault');
  store.close();
  await update(directory);
  expect(contents(directory)).toEqual(after);
});

test.skipIf(process.platform === 'win32')(
  'a disk that fills up ends the update with its cause, and loses nothing',
  async () => {
    const { copy, before, after } = await behind();
    const directory = copy();
    const limited = ['bash', '-c', 'ulimit -f 96; exec "$@"', 'bash', process.execPath, CLI];
    const { status, stderr } = await start(['update', '--workspace', directory], {}, limited).ended;
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(
        /^Today's backup was not made.*\nvolcast: .*workspace\.sqlite cannot be written.*\n$/,
      ),
    ]);
    contents(directory).forEach((instrument, i) => expect([before[i], after[i]]).toContainEqual(instrument));
    await update(directory);
    expect(contents(directory)).toEqual(after);
  },
);

test('two updates at once take in each day exactly once', async () => {
  const { copy, after } = await behind();
  const [inProcesses, inStep] = [copy(), copy()];
  const run = (jobs: string) => volcast('update', '--workspace', inProcesses, '--jobs', jobs);
  expect((await Promise.all([run('1'), run('2')])).map(({ status }) => status)).toEqual([0, 0]);
  // On one thread the two take turns, so both work out the same instrument before either has stored it.
  await Promise.all([update(inStep), update(inStep)]);
  for (const directory of [inProcesses, inStep]) {
    expect(contents(directory)).toEqual(after);
    expect(loggedDays(directory)).toBe(2 * NAMES.length);
  }
});

test('a cancelled update keeps what it has done, and an instrument removed meanwhile is passed over', async () => {
  const { copy, before, after } = await behind();
  const directory = copy();
  const workspace = connect(directory);
  const cancel = new AbortController();
  const options = { signal: cancel.signal, onProgress: () => cancel.abort() };
  await expect(workspace.call('workspace.update', { trigger: 'manual' }, options)).rejects.toMatchObject({
    code: 'cancelled',
  });
  expect(contents(directory)).toEqual(before.with(0, after[0]));

  const onProgress = ({ done }: { done: number }) =>
    done === 1 && workspace.call('instrument.remove', { id: 4 });
  const { outcomes } = await workspace.call('workspace.update', { trigger: 'manual' }, { onProgress });
  expect(outcomes.map(({ name }) => name)).toEqual(NAMES.slice(0, 3));
  expect(contents(directory)).toEqual(after.slice(0, 3));
});
