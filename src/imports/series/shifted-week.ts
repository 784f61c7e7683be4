// Dates that are a day out do no harm to one series, and wipe out its correlation with every other.
import { isoDate, NO_DAY, weekday } from '../../engine/calendar/days';
import { setting, warning, words } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';

const [SUNDAY, FRIDAY, SATURDAY] = [0, 5, 6];
const FEWEST_SUNDAYS = 3;
const HALF_HOUR_MS = 1_800_000;
/** In UTC, the midnights of the zones east of Greenwich come from this time on. */
const EARLIEST_MIDNIGHT_MS = 20 * HALF_HOUR_MS;

/** Markets that trade from Sunday to Thursday are open on the eves of Christmas and of the New Year. */
function lacksHolidayEves(days: number[]): boolean {
  const held = new Set(days);
  const [first, last] = [days.reduce((a, b) => Math.min(a, b)), days.reduce((a, b) => Math.max(a, b))];
  const eves: number[] = [];
  for (let day = first; day <= last; day++)
    if (weekday(day) < FRIDAY && /12-(24|31)$/.test(isoDate(day))) eves.push(day);
  return eves.length >= 2 && eves.every((day) => !held.has(day));
}

/** Local midnights written in UTC fall on the day before. Serial numbers of the other date system are out too. */
export function shiftedWeek(
  label: string,
  rows: number[],
  days: Int32Array,
  timeOf: (row: number) => number,
  isNumeric: boolean,
): Warning[] {
  const counts = [0, 0, 0, 0, 0, 0, 0];
  for (const row of rows) if (days[row] !== NO_DAY) counts[weekday(days[row])]++;
  if (counts.filter(Boolean).length < 5) return [];
  if (counts[SUNDAY] >= FEWEST_SUNDAYS && counts[FRIDAY] + counts[SATURDAY] <= counts[SUNDAY] / 50) {
    const dated = rows.filter((row) => days[row] !== NO_DAY);
    const midnights = dated.filter(
      (row) => timeOf(row) >= EARLIEST_MIDNIGHT_MS && timeOf(row) % HALF_HOUR_MS === 0,
    );
    if (2 * midnights.length > dated.length || lacksHolidayEves(dated.map((row) => days[row]))) {
      const text = words`${label}: the dates fall on Sundays and never on Fridays, as local midnights do when they are written in UTC and not in their own time zone. They would then be a day early, and correlations with other series far too low. Move them with ${setting('dayShift', 1)}, unless this market trades from Sunday to Thursday.`;
      return [warning('shifted-dates', text)];
    }
  }
  if (!isNumeric || counts[SUNDAY] + counts[SATURDAY] < 4 || !counts.slice(1, 6).includes(0)) return [];
  const text = words`${label}: the dates are numbers that fall on weekends and skip a weekday. They may count from another origin or time zone: check the first and the last, and move them with ${setting('dayShift')}.`;
  return [warning('shifted-dates', text)];
}
