import type { Run } from '../run';
import { checkTiming, nextDue } from './due';
import { FileWatch, stampFile, type Stamp } from './file-watch';
import type { Clock, Schedule, Timing } from './types';

const systemClock: Clock = {
  now: () => Date.now(),
  after(delayMs, callback) {
    const timer = setTimeout(callback, delayMs);
    return () => clearTimeout(timer);
  },
};

export interface SchedulerOptions {
  /** Updates the instruments of these files, or all of them for null. */
  update(trigger: Run['trigger'], paths: string[] | null): Promise<unknown>;
  /** The time up to which no run is owed. Kept between launches, so that missed runs are caught up. */
  coveredUntil: { get(): number | null; set(time: number): void };
  onError(error: unknown): void;
  clock?: Clock;
  stamp?: Stamp;
}

/** Timers stop in sleep and know nothing of the wall clock, so it is read again at least this often. */
const LONGEST_WAIT_MS = 30_000;
/** A run that starts later than this was missed. */
const ON_TIME_MS = 120_000;
/** A clock set back by more than this was wrong before, and the schedule starts again from the present. */
const LARGEST_SETBACK_MS = 24 * 3_600_000;

/** Decides when to update. Runs never overlap, and whatever falls due during one is done once after it. */
export class Scheduler {
  private readonly clock: Clock;
  private readonly files: FileWatch;
  private schedule: Schedule | null = null;
  private readonly changedPaths = new Set<string>();
  private missedFileChanges = false;
  private running = false;
  private cancelTimer: (() => void) | null = null;

  constructor(private readonly options: SchedulerOptions) {
    this.clock = options.clock ?? systemClock;
    const onSettled = (paths: string[]): void => {
      for (const path of paths) this.changedPaths.add(path);
      this.wake();
    };
    this.files = new FileWatch(onSettled, this.clock, options.stamp ?? stampFile);
  }

  /** Call at launch, and whenever the schedule or the linked files change. */
  configure(schedule: Schedule, linkedPaths: string[]): void {
    checkTiming(schedule.timing);
    const before = this.schedule;
    const retimed = before !== null && JSON.stringify(before.timing) !== JSON.stringify(schedule.timing);
    // A new timing owes nothing for the time before it was chosen.
    if (retimed || this.options.coveredUntil.get() === null) this.options.coveredUntil.set(this.clock.now());
    // Files may have changed while nobody was watching.
    if (schedule.watchFiles && !before?.watchFiles && linkedPaths.length > 0) this.missedFileChanges = true;
    this.schedule = structuredClone(schedule);
    // A newly linked file may have changed between being read and being watched.
    this.files.watch(schedule.watchFiles ? linkedPaths : [], before?.watchFiles);
    this.wake();
  }

  /** When the next timed run is due, in milliseconds since 1970. */
  nextRun(): number | null {
    return this.schedule && nextDue(this.schedule.timing, this.coveredUntil(this.schedule.timing));
  }

  /** Looks at the clock now. Call it when the machine wakes from sleep. */
  wake(): void {
    this.cancelTimer?.();
    if (this.running || !this.schedule) return;
    const now = this.clock.now();
    const due = this.nextRun();
    const paths = [...this.changedPaths];
    if (due !== null && due <= now)
      void this.run(now - due > ON_TIME_MS ? 'catch-up' : 'schedule', null, now);
    else if (this.missedFileChanges) void this.run('catch-up', null);
    else if (paths.length > 0) void this.run('file-change', paths);
    else if (due !== null)
      this.cancelTimer = this.clock.after(Math.min(due - now, LONGEST_WAIT_MS), () => this.wake());
  }

  stop(): void {
    this.schedule = null;
    this.cancelTimer?.();
    this.files.watch([]);
  }

  private coveredUntil(timing: Timing): number {
    const now = this.clock.now();
    const covered = this.options.coveredUntil.get() ?? now;
    // After a small setback, a daily run that has been made is not made again; an interval starts anew.
    if (covered - now <= (timing.kind === 'daily' ? LARGEST_SETBACK_MS : 0)) return covered;
    this.options.coveredUntil.set(now);
    return now;
  }

  private async run(trigger: Run['trigger'], paths: string[] | null, covers?: number): Promise<void> {
    this.running = true;
    this.missedFileChanges = false;
    this.changedPaths.clear();
    await this.options.update(trigger, paths).catch(this.options.onError);
    // Only now, so that a run cut off by quitting is still owed at the next launch.
    if (covers !== undefined && this.schedule) {
      this.options.coveredUntil.set(Math.max(covers, this.options.coveredUntil.get() ?? covers));
    }
    this.running = false;
    this.wake();
  }
}
