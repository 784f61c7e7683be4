import { INPUT_LABELS } from '../../engine/labels';
import { INPUT_NAMES, observationsOf } from '../../engine/observations';
import type { ReturnSeries } from '../../engine/types';
import { plural } from '../../text';

/** A smaller change is a vendor's rounding. */
const TOLERANCE = 0.1;

const isSame = (old: number, fresh: number): boolean =>
  Number.isNaN(old) ? Number.isNaN(fresh) : Math.abs(fresh - old) <= TOLERANCE * old;

/** For the log: the known days whose range, realised variance or implied volatility the file now gives otherwise. */
export function describeRestatedInputs(before: ReturnSeries, after: ReturnSeries): string[] {
  if (!before.inputs || !after.inputs) return [];
  const [old, fresh] = [before, after].map((series) => observationsOf(series, before.values.length));
  return INPUT_NAMES.flatMap((name) => {
    const [was, is] = [old[name], fresh[name]];
    if (!was || !is) return [];
    const days = [...was.keys()].filter((day) => !isSame(was[day], is[day]));
    if (days.length === 0) return [];
    const last = days[days.length - 1];
    const date = before.dates?.[last] ?? `day ${last + 1}`;
    const when = days.length === 1 ? date : `${plural(days.length, 'day')}, up to ${date}`;
    return `The file has changed ${INPUT_LABELS[name]} of ${when}.`;
  });
}
