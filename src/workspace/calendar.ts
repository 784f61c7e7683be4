const DAY_MS = 86_400_000;

/** Trading days strictly between two dates. Holidays are not known, and count as trading days. */
export function tradingDaysBetween(from: string, to: string, tradesEveryDay: boolean): number {
  const first = Date.parse(from) / DAY_MS + 1;
  const days = Math.max(0, Date.parse(to) / DAY_MS - first);
  if (tradesEveryDay) return days;
  let weekdays = 5 * Math.floor(days / 7);
  for (let i = 0; i < days % 7; i++) if (!isWeekend(new Date((first + i) * DAY_MS))) weekdays++;
  return weekdays;
}

const isWeekend = (date: Date): boolean => date.getUTCDay() % 6 === 0;

export const hasWeekends = (dates: string[]): boolean =>
  dates.slice(-30).some((date) => isWeekend(new Date(date)));

/** The date on the user's wall calendar. */
export function localDate(instant: Date): string {
  return new Date(instant.getTime() - 60_000 * instant.getTimezoneOffset()).toISOString().slice(0, 10);
}
