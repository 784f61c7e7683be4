const DAY_MS = 86_400_000;
const RECENT_DAYS = 140;
const WEEKDAYS = [false, true, true, true, true, true, false];

export interface Calendar {
  daysPerYear: number;
  /** The trading days after the last date. Holidays are not known. */
  next(count: number): (string | null)[];
}

/** The calendar of the first `count` dates. */
export function calendarOf(dates: string[] | null, count: number): Calendar {
  if (!dates) return { daysPerYear: 252, next: (length) => Array<null>(length).fill(null) };
  const traded = tradedDays(dates.slice(Math.max(0, count - RECENT_DAYS), count));
  return {
    daysPerYear: traded.every(Boolean) ? 365 : 252,
    next(length) {
      const days: string[] = [];
      for (let time = Date.parse(dates[count - 1]) + DAY_MS; days.length < length; time += DAY_MS) {
        const day = new Date(time);
        if (traded[day.getUTCDay()]) days.push(day.toISOString().slice(0, 10));
      }
      return days;
    },
  };
}

/** Sunday first. A stray weekend price changes nothing, and a Sunday-to-Thursday market keeps its week. */
function tradedDays(dates: string[]): boolean[] {
  const counts = Array<number>(7).fill(0);
  for (const date of dates) counts[new Date(date).getUTCDay()]++;
  const usual = counts.map((count) => count > Math.max(...counts) / 3);
  if (usual[0] && usual[6]) return usual.fill(true);
  return (usual[0] || usual[6]) && usual.filter(Boolean).length >= 5 ? usual : WEEKDAYS;
}
