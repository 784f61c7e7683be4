import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Scheduler } from '../../src/workspace/schedule/scheduler';
import type { Clock, Timing } from '../../src/workspace/schedule/types';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const EVERY_DAY = [0, 1, 2, 3, 4, 5, 6];
const settle = () => new Promise((resolve) => setImmediate(resolve));

/** Timers count running time, as real ones do, so a jump of the wall clock or a sleep does not fire them. */
class FakeClock implements Clock {
  private running = 0;
  private timers: { at: number; callback: () => void }[] = [];
  constructor(public wall: number) {}

  now = () => this.wall;

  after(delayMs: number, callback: () => void) {
    const timer = { at: this.running + delayMs, callback };
    this.timers.push(timer);
    return () => void (this.timers = this.timers.filter((each) => each !== timer));
  }

  async pass(ms: number) {
    const end = this.running + ms;
    for (await settle(); this.running < end; await settle()) {
      const next = Math.min(end, ...this.timers.map(({ at }) => at));
      this.wall += next - this.running;
      this.running = next;
      const due = this.timers.filter(({ at }) => at <= next);
      this.timers = this.timers.filter(({ at }) => at > next);
      for (const { callback } of due) callback();
    }
  }
}

function launch(
  start: string,
  timing: Timing,
  { covered = null as number | null, runMs = 0, files = {} as Record<string, string | null> } = {},
) {
  const clock = new FakeClock(Date.parse(start));
  const state = { covered, active: 0, mostActive: 0, fail: false, errors: [] as unknown[] };
  const runs: string[] = [];
  const scheduler = new Scheduler({
    clock,
    stamp: async (path) => files[path],
    coveredUntil: { get: () => state.covered, set: (time) => (state.covered = time) },
    onError: (error) => state.errors.push(error),
    async update(trigger, paths) {
      runs.push([trigger, paths?.join(' ') ?? new Date(clock.wall).toISOString().slice(5, 16)].join(' '));
      state.mostActive = Math.max(state.mostActive, ++state.active);
      if (runMs > 0) await new Promise<void>((resolve) => clock.after(runMs, resolve));
      state.active--;
      if (state.fail) throw new Error('disk full');
    },
  });
  const paths = Object.keys(files);
  scheduler.configure({ timing, watchFiles: paths.length > 0 }, paths);
  return { clock, scheduler, runs, state };
}

const daily = (time: string, days = EVERY_DAY): Timing => ({ kind: 'daily', time, days });

// London is on UTC in winter. In 2024 its clocks skipped 01:00–02:00 on 31 March and repeated it on 27 October.
beforeEach(() => void vi.stubEnv('TZ', 'Europe/London'));
afterEach(() => void vi.unstubAllEnvs());

describe('at a local time', () => {
  test('runs on the chosen days alone', async () => {
    const { clock, runs, scheduler } = launch('2024-06-07T00:00Z', daily('07:30', [1, 5]));
    await clock.pass(4.5 * 24 * HOUR);
    expect(runs).toEqual(['schedule 06-07T06:30', 'schedule 06-10T06:30']);
    expect(scheduler.nextRun()).toBe(Date.parse('2024-06-14T06:30Z'));
  });

  test('a time that the clocks skip runs once that day', async () => {
    const { clock, runs } = launch('2024-03-30T12:00Z', daily('01:30'));
    await clock.pass(40 * HOUR);
    expect(runs).toEqual(['schedule 03-31T01:30', 'schedule 04-01T00:30']);
  });

  test('a time that the clocks repeat runs once that day', async () => {
    const { clock, runs } = launch('2024-10-26T12:00Z', daily('01:30'));
    await clock.pass(40 * HOUR);
    expect(runs).toEqual(['schedule 10-27T00:30', 'schedule 10-28T01:30']);
  });

  test('setting the clock back over a run does not repeat it', async () => {
    const { clock, runs } = launch('2024-01-08T07:00Z', daily('07:30'));
    await clock.pass(HOUR);
    clock.wall -= 2 * HOUR;
    await clock.pass(4 * HOUR);
    expect(runs).toEqual(['schedule 01-08T07:30']);
  });

  test('a clock that was a year ahead does not stop the runs for a year', async () => {
    const { clock, runs } = launch('2024-01-08T07:00Z', daily('07:30'), {
      covered: Date.parse('2025-01-08'),
    });
    await clock.pass(HOUR);
    expect(runs).toEqual(['schedule 01-08T07:30']);
  });

  test('three runs missed in sleep are caught up once', async () => {
    const { clock, runs } = launch('2024-01-08T09:00Z', daily('07:30'));
    clock.wall += 72 * HOUR;
    await clock.pass(HOUR);
    expect(runs).toEqual(['catch-up 01-11T09:00']);
  });

  test('runs missed while the app was closed are caught up at the next launch, and not the one after', async () => {
    const first = launch('2024-01-11T09:00Z', daily('07:30'), { covered: Date.parse('2024-01-08T07:30Z') });
    await first.clock.pass(MINUTE);
    const second = launch('2024-01-11T10:00Z', daily('07:30'), { covered: first.state.covered });
    await second.clock.pass(MINUTE);
    expect([first.runs, second.runs]).toEqual([['catch-up 01-11T09:00'], []]);
  });

  test('a run cut off by quitting is still owed', async () => {
    const first = launch('2024-01-08T07:29Z', daily('07:30'), { runMs: 5 * MINUTE });
    await first.clock.pass(2 * MINUTE);
    first.scheduler.stop();
    await first.clock.pass(10 * MINUTE);
    expect(launch('2024-01-08T09:00Z', daily('07:30'), { covered: first.state.covered }).runs).toHaveLength(
      1,
    );
  });

  test('choosing a time that has passed today starts no run', async () => {
    const { clock, runs, scheduler } = launch('2024-01-08T06:00Z', { kind: 'off' });
    await clock.pass(3 * HOUR);
    scheduler.configure({ timing: daily('07:30'), watchFiles: false }, []);
    await clock.pass(HOUR);
    expect(runs).toEqual([]);
  });

  test.each<Timing>([daily('7.30'), daily('24:00'), { kind: 'interval', minutes: 0 }])(
    '%j is refused',
    (timing) => {
      expect(() => launch('2024-01-08T06:00Z', timing)).toThrow(/must be/);
    },
  );
});

describe('every so many minutes', () => {
  const quarterly: Timing = { kind: 'interval', minutes: 15 };

  test('keeps its pace through a failure, which it reports', async () => {
    const { clock, runs, state } = launch('2024-01-08T09:00Z', quarterly);
    state.fail = true;
    await clock.pass(40 * MINUTE);
    expect(runs).toEqual(['schedule 01-08T09:15', 'schedule 01-08T09:30']);
    expect(state.errors).toHaveLength(2);
  });

  test('carries on after the clock is set back', async () => {
    const { clock, runs } = launch('2024-01-08T09:00Z', quarterly);
    clock.wall -= 3 * HOUR;
    await clock.pass(20 * MINUTE);
    expect(runs).toHaveLength(1);
  });

  test('runs that outlast the interval neither overlap nor pile up', async () => {
    const { clock, runs, state } = launch('2024-01-08T09:00Z', quarterly, { runMs: 50 * MINUTE });
    await clock.pass(2 * HOUR);
    expect(runs.map((run) => run.slice(-5))).toEqual(['09:15', '10:05', '10:55']);
    expect(state.mostActive).toBe(1);
  });
});

describe('when a file changes', () => {
  test('catches up at launch, then waits until the writer has finished', async () => {
    const files = { a: 'size 1', b: 'size 1' };
    const { clock, runs } = launch('2024-01-08T09:00Z', { kind: 'off' }, { files });
    for (let size = 2; size < 12; size++) {
      await clock.pass(1000);
      files.a = `size ${size}`;
    }
    expect(runs).toEqual(['catch-up 01-08T09:00']);
    await clock.pass(MINUTE);
    expect(runs.slice(1)).toEqual(['file-change a']);
  });

  test('changes during a run are taken in by one run after it, a file that has gone among them', async () => {
    const files: Record<string, string | null> = { a: '1', b: '1' };
    const { clock, runs, state } = launch('2024-01-08T09:00Z', { kind: 'off' }, { files, runMs: MINUTE });
    await clock.pass(5000);
    files.a = '2';
    await clock.pass(5000);
    files.b = null;
    await clock.pass(3 * MINUTE);
    expect(runs.slice(1)).toEqual(['file-change a b']);
    expect(state.mostActive).toBe(1);
  });

  test('a newly linked file is checked once, in case it changed before it was watched', async () => {
    const { clock, runs, scheduler } = launch('2024-01-08T09:00Z', { kind: 'off' }, { files: { a: '1' } });
    scheduler.configure({ timing: { kind: 'off' }, watchFiles: true }, ['a', 'b']);
    await clock.pass(MINUTE);
    expect(runs.slice(1)).toEqual(['file-change b']);
  });

  test('a change survives a new list of files, and nothing runs after stop', async () => {
    const files = { a: '1', b: '1' };
    const { clock, runs, scheduler } = launch('2024-01-08T09:00Z', { kind: 'off' }, { files });
    await clock.pass(1000);
    files.a = '2';
    scheduler.configure({ timing: { kind: 'off' }, watchFiles: true }, ['a']);
    await clock.pass(5000);
    scheduler.stop();
    files.a = '3';
    await clock.pass(5000);
    expect(runs.slice(1)).toEqual(['file-change a']);
  });
});
