import { expect, onTestFinished, test, vi } from 'vitest';
import { InputError } from '../../src/engine/errors';
import { inlineSpawner } from '../../src/workspace/pool/inline';
import { WorkError } from '../../src/workspace/failure';
import { inBatches } from '../../src/workspace/parallel/batches';
import { Pool } from '../../src/workspace/pool/pool';
import type { WorkerEvents } from '../../src/workspace/pool/protocol';
import { serve, type JobControl } from '../../src/workspace/pool/serve';

/** A pool whose jobs run until the test ends them. */
function startPool(size: number) {
  const jobs = new Map<
    string,
    { control: JobControl<unknown>; finish: (output: unknown) => void; fail: (error: unknown) => void }
  >();
  const workers: { events: WorkerEvents; killed: boolean }[] = [];
  const inline = inlineSpawner(
    (port) =>
      void serve(
        port,
        (name, _, control) => new Promise((finish, fail) => jobs.set(name, { control, finish, fail })),
      ),
  );
  const pool = new Pool({
    size,
    spawn(events) {
      const worker = { events, killed: false };
      workers.push(worker);
      return { post: inline(events).post, kill: () => (worker.killed = true) };
    },
  });
  onTestFinished(() => pool.close());
  const started = (name: string) => vi.waitUntil(() => jobs.get(name), { interval: 1, timeout: 10_000 });
  return { pool, jobs, workers, started };
}

test('a job gives its progress and output, and a refusal keeps its kind and code', async () => {
  const { pool, started } = startPool(1);
  const progress: unknown[] = [];
  const good = pool.run('good', null, 'long', { onProgress: (value) => progress.push(value) });
  const bad = pool.run('bad', null, 'long').catch((error) => error);
  (await started('good')).control.progress(0.5);
  (await started('good')).finish(42);
  (await started('bad')).fail(new InputError('too-short', 'Too short.'));
  expect([await good, progress]).toEqual([42, [0.5]]);
  expect(await bad).toBeInstanceOf(InputError);
  expect(await bad).toMatchObject({ code: 'too-short', message: 'Too short.' });
});

test('a quick job runs while a long update fills the pool, and a long job goes before the rest of it', async () => {
  const { pool, jobs, started } = startPool(1);
  for (const name of ['update 1', 'update 2']) pool.run(name, null, 'background').catch(() => {});
  pool.run('backtest', null, 'long').catch(() => {});
  const list = pool.run('list', null, 'quick');
  (await started('list')).finish('rows');
  expect(await list).toBe('rows');
  (await started('update 1')).finish(null);
  await started('backtest');
  expect([...jobs.keys()]).toEqual(['update 1', 'list', 'backtest']);
});

test('a worker that dies fails its one job and is replaced', async () => {
  const { pool, workers, started } = startPool(1);
  const first = pool.run('first', null, 'long');
  const second = pool.run('second', null, 'long');
  await started('first');
  workers[0].events.onExit('out of memory');
  workers[0].events.onExit('exit code 1');
  await expect(first).rejects.toMatchObject({
    code: 'worker-died',
    message: expect.stringContaining('out of memory'),
  });
  (await started('second')).finish('fine');
  expect(await second).toBe('fine');
  expect(workers).toHaveLength(2);
});

test('Cancel answers at once, ends a worker that carries on, and never starts a waiting job', async () => {
  const { pool, jobs, workers, started } = startPool(1);
  const cancel = new AbortController();
  const results = ['running', 'waiting'].map((name) =>
    pool.run(name, null, 'long', cancel).catch((error) => error.code),
  );
  const next = pool.run('next', null, 'long');
  await started('running');
  cancel.abort();
  expect(await Promise.all(results)).toEqual(['cancelled', 'cancelled']);
  (await started('next')).finish(1);
  await next;
  expect([workers[0].killed, jobs.has('waiting')]).toEqual([true, false]);
});

test('a cancelled job may not store', async () => {
  const { pool, started } = startPool(1);
  const cancel = new AbortController();
  pool.run('refit', null, 'long', cancel).catch(() => {});
  const { control } = await started('refit');
  cancel.abort();
  await expect(control.commit()).rejects.toMatchObject({ code: 'cancelled' });
});

test('a job that has begun to store is not reported as cancelled', async () => {
  const { pool, started } = startPool(1);
  const cancel = new AbortController();
  const result = pool.run('refit', null, 'long', cancel);
  const job = await started('refit');
  await job.control.commit();
  cancel.abort();
  job.finish('stored');
  expect(await result).toBe('stored');
});

test('a transport that starts a job from inside post does not get two jobs on one worker', async () => {
  const posted: string[][] = [];
  const pool: Pool = new Pool({
    size: 1,
    spawn() {
      const names: string[] = [];
      posted.push(names);
      return {
        kill() {},
        post(message) {
          if (message.type === 'run') names.push(message.name);
          if (posted.flat().length === 1) pool.run('second', null, 'quick').catch(() => {});
        },
      };
    },
  });
  pool.run('first', null, 'quick').catch(() => {});
  expect(posted).toEqual([['first'], ['second']]);
  pool.close();
});

test('in batches, work that is handed back is done later, and a death loses only the item at fault', async () => {
  const items = Array.from({ length: 200 }, (_, i) => i);
  const outcomes: string[] = [];
  let largest = 0;
  await inBatches(items, 2, {
    async run(batch) {
      largest = Math.max(largest, batch.length);
      if (batch.includes(77)) throw new WorkError('worker-died', 'Killed.');
      return batch.slice(0, 5).map(() => 'done');
    },
    lose: () => 'lost',
    report: (item, outcome) => (outcomes[item] = (outcomes[item] ?? '') + outcome),
  });
  expect(outcomes).toEqual(items.map((item) => (item === 77 ? 'lost' : 'done')));
  expect(largest).toBeGreaterThan(5);
});
