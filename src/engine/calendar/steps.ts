import { DAY_MS, isoDate, weekday, isWeekend } from './days';

/** The day that lies so many periods after a series' last. */
type Steps = (periods: number) => number;

/** On the series' usual weekday, although a holiday may have moved the last. */
export function weeklySteps(days: number[]): Steps {
  const counts = Array<number>(7).fill(0);
  for (const day of days.slice(-13)) counts[weekday(day)]++;
  const last = days[days.length - 1];
  const offset = ((counts.indexOf(Math.max(...counts)) - weekday(last) + 10) % 7) - 3;
  return (periods) => last + offset + 7 * periods;
}

/** At the month's end, or else on the series' usual day of it; on weekdays if the series keeps to them. */
export function monthlySteps(days: number[], months: number): Steps {
  const recent = days.slice(-24);
  const daysOfMonth = recent.map((day) => Number(isoDate(day).slice(8))).sort((a, b) => a - b);
  const usual = daysOfMonth[daysOfMonth.length >> 1];
  const atEnd = usual >= 28;
  const keepsToWeekdays = !recent.some(isWeekend);
  const [year, month] = isoDate(days[days.length - 1])
    .split('-')
    .map(Number);
  const firstOf = (index: number): number => Date.UTC(year, index) / DAY_MS;
  return (periods) => {
    const index = month - 1 + months * periods;
    let day = atEnd ? firstOf(index + 1) - 1 : firstOf(index) + usual - 1;
    while (keepsToWeekdays && isWeekend(day)) day += atEnd ? -1 : 1;
    return day;
  };
}
