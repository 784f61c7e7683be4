import type { RecentRecord } from '../../engine/backtest/types';
import { MISSING } from '../../format';
import { format, zone, type Tile } from './elements';

export function zoneTile(recent: RecentRecord | undefined, period: string): Tile {
  const label = 'Backtest, Basel zone';
  if (!recent) return { label, value: MISSING, detail: 'not available' };
  const detail = `${format.count(recent.exceptions, 'exception')} in ${format.count(recent.days, period)}`;
  return { label, value: zone(recent.zone), detail };
}
