import { afterEach, describe, expect, test, vi } from 'vitest';
import { WorkspaceMonitor } from '../../src/main/updates/monitor';
import { newsOf, newsOfAlerts } from '../../src/main/updates/news';
import { Updates } from '../../src/main/updates/updates';

afterEach(() => vi.useRealTimers());

describe('notifications', () => {
  const outcome = (id, rest = {}) => ({ id, name: `I${id}`, result: 'updated', alert: null, ...rest });
  const failure = (id, repeated = false) => outcome(id, { result: 'failed', message: 'Missing.', repeated });

  test('a quiet run, and a failure that was told before, give none', () => {
    expect(newsOf({ outcomes: [outcome(1), failure(2, true)] })).toEqual([]);
  });

  test('a failure and an alert each name the instrument, and lead to it', () => {
    expect(newsOf({ outcomes: [failure(1), outcome(2, { alert: 'Now 41%.' })] })).toMatchObject([
      { title: 'I1 could not be updated', body: 'Missing.', command: { page: 'updates', instrumentId: 1 } },
      { title: 'I2 passed its volatility threshold', body: 'Now 41%.', command: { instrumentId: 2 } },
    ]);
  });

  test("books' alerts give one between them, which leads to the newest's page", () => {
    const alerts = ['A', 'B'].map((name) => ({ title: `${name} is over its limit`, page: 'portfolio' }));
    expect(newsOfAlerts(alerts)).toMatchObject([
      { title: '2 alerts', body: 'A is over its limit, B is over its limit', command: { page: 'portfolio' } },
    ]);
  });

  test('five hundred failures give one', () => {
    expect(newsOf({ outcomes: Array.from({ length: 500 }, (_, id) => failure(id)) })).toMatchObject([
      { title: '500 instruments could not be updated', body: 'I0, I1, I2, I3, I4 and 495 more' },
    ]);
  });
});

test('updates run one at a time, and Cancel stops the running one alone', async () => {
  const calls = [];
  const call = (_name, input, { signal }) =>
    new Promise((resolve, reject) => {
      calls.push({ input, resolve });
      signal.addEventListener('abort', () => reject(new Error('Cancelled.')));
    });
  const updates = new Updates({ call }, { get: () => 'seq' });
  const first = updates.run({ trigger: 'schedule' });
  const second = updates.run({ trigger: 'manual', strategy: 'uvb' });
  await vi.waitFor(() => expect(updates.status().running?.trigger).toBe('schedule'));
  expect(calls.map(({ input }) => input.strategy)).toEqual(['seq']);

  updates.cancel();
  await expect(first).rejects.toThrow('Cancelled');
  await vi.waitFor(() => expect(calls.map(({ input }) => input.strategy)).toEqual(['seq', 'uvb']));
  calls[1].resolve({ id: 2 });
  expect(await second).toEqual({ id: 2 });
  expect(updates.status().running).toBeNull();
});

test('the monitor tells of each change, and once of a failure that lasts', async () => {
  vi.useFakeTimers();
  const lost = new Error('The disk has gone.');
  const answers = [1, 1, 2, new Error('A worker died.'), 2, lost, lost, lost, 2];
  const monitor = new WorkspaceMonitor({
    call: async (name) => {
      const answer = name === 'workspace.open' ? [] : answers.shift();
      if (answer instanceof Error) throw answer;
      return answer;
    },
  });
  const told = [];
  monitor.on('change', () => told.push('change')).on('failure', (error) => told.push(error));
  await monitor.open();
  await vi.advanceTimersByTimeAsync(8000);
  monitor.stop();
  expect(answers).toEqual([]);
  expect(told).toEqual(['change', 'change', lost, 'change']);
});
