// Breaches that come to light after their day: on a morning that was missed, or through late positions.
import { limitRemarks, type LimitRemark } from '../../../format/fund';
import { createFormat } from '../../../format/locale';
import type { CaughtUp } from './catch-up';
import type { Close } from './closes';

export interface PastBreach extends LimitRemark {
  asOf: string;
}

const format = createFormat('en-US');

export function breachesAt(close: Close | undefined): PastBreach[] {
  const fund = close?.row.fund?.breached.length ? close.figures().fund : undefined;
  if (!close || !fund) return [];
  const money = (amount: number): string => format.money(amount, close.row.currency ?? '');
  return limitRemarks(fund, 'breach', money).map((remark) => ({ ...remark, asOf: close.asOf }));
}

/** For each limit, the first of the new runs before the last close that breaches it, where the record did not say so. */
export function pastBreaches(recorded: Close[], { runs, closes }: CaughtUp): PastBreach[] {
  if (recorded.length === 0) return [];
  const written = new Set(runs.map(({ asOf }) => asOf));
  const found = new Map<string, PastBreach>();
  for (const close of closes.slice(0, -1).filter(({ asOf }) => written.has(asOf))) {
    const breaches = breachesAt(close).filter(({ id }) => !found.has(id));
    if (breaches.length === 0) continue;
    const known = breachesAt(recorded.findLast(({ asOf }) => asOf <= close.asOf)).map(({ id }) => id);
    for (const breach of breaches) if (!known.includes(breach.id)) found.set(breach.id, breach);
  }
  return [...found.values()];
}
