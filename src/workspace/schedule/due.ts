import { InputError } from '../../engine/errors';
import type { Timing } from './types';

const MINUTE_MS = 60_000;

export function checkTiming(timing: Timing): void {
  const refuse = (message: string): never => {
    throw new InputError('bad-schedule', message);
  };
  if (timing.kind === 'interval' && !(Number.isInteger(timing.minutes) && timing.minutes >= 1)) {
    refuse(`The time between updates must be a whole number of minutes, 1 or more, not ${timing.minutes}.`);
  }
  if (timing.kind === 'daily' && !/^([01]\d|2[0-3]):[0-5]\d$/.test(timing.time)) {
    refuse(`The time of the daily update must be written like 07:30, not "${timing.time}".`);
  }
}

/** The first time after `since` at which a run is due; null if none ever is. */
export function nextDue(timing: Timing, since: number): number | null {
  if (timing.kind === 'off') return null;
  if (timing.kind === 'interval') return since + timing.minutes * MINUTE_MS;
  const [hour, minute] = timing.time.split(':').map(Number);
  const start = new Date(since);
  // Date gives each local day exactly one instant: the first of a time that occurs twice when the clocks
  // go back, and an hour later for a time that they skip.
  for (let ahead = 0; ahead <= 7; ahead++) {
    const at = (h: number, m: number): Date =>
      new Date(start.getFullYear(), start.getMonth(), start.getDate() + ahead, h, m);
    const due = at(hour, minute).getTime();
    if (due > since && timing.days.includes(at(12, 0).getDay())) return due;
  }
  return null;
}
