// Dates in the names of files, and the runs of files that differ in nothing else.
import { isoDate, NO_DAY } from '../../engine/calendar/days';
import { dayInOrder, parseDate } from '../../imports/cells/dates';

const YEAR = String.raw`(?:19|20)\d\d`;
const MONTH = 'jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec';
const SPELLINGS = [
  String.raw`(${YEAR})[-_. ]?(0[1-9]|1[0-2])[-_. ]?([0-3]\d)(?:[-_ T]?\d\d[-_.]?\d\d(?:[-_.]?\d\d)?)?`,
  String.raw`([0-3]\d)[-_. ]?([0-3]\d|${MONTH})[-_. ]?(${YEAR})`,
].map((spelling) => new RegExp(String.raw`(?<!\d)${spelling}(?!\d)`, 'i'));

/** Two files of different days may as well be two downloads. */
const FEWEST_IN_A_RUN = 3;

interface DatedName {
  /** As a cell would hold it. The order of day and month is left open, as in a column. */
  date: string;
  before: string;
  /** The name with `?` for each digit or letter of its date and time. */
  pattern: string;
}

export function dateInName(name: string): DatedName | null {
  for (const spelling of SPELLINGS) {
    const match = spelling.exec(name);
    const date = match?.slice(1).join('-');
    if (!match || !date || !parseDate(date)) continue;
    const [before, after] = [name.slice(0, match.index), name.slice(match.index + match[0].length)];
    return { date, before, pattern: before + match[0].replace(/[\da-z]/gi, '?') + after };
  }
  return null;
}

export const isPattern = (name: string): boolean => /[*?]/.test(name);

/** `*` stands for any text and `?` for one character, in either case of letters. */
export function matchesPattern(pattern: string, name: string): boolean {
  const [wanted, given] = [pattern, name].map((text) => [...text.normalize('NFC').toLowerCase()]);
  // Only the last star is ever tried again, so no pattern takes long.
  let [at, star, resume] = [0, -1, 0];
  for (let next = 0; next < given.length;) {
    if (wanted[at] === '*') [star, resume] = [at++, next];
    else if (wanted[at] === '?' || wanted[at] === given[next]) [at, next] = [at + 1, next + 1];
    else if (star >= 0) [at, next] = [star + 1, ++resume];
    else return false;
  }
  return wanted.slice(at).every((character) => character === '*');
}

/** Each name as it is, but for a run of dated files, whose pattern stands in the place of its first. */
export function withRunsAsPatterns(names: string[]): string[] {
  const patterns = names.map((name) => dateInName(name)?.pattern);
  const counts = new Map<string | undefined, number>();
  for (const pattern of patterns) counts.set(pattern, (counts.get(pattern) ?? 0) + 1);
  const runOf = (pattern?: string): string | undefined =>
    (counts.get(pattern) ?? 0) >= FEWEST_IN_A_RUN ? pattern : undefined;
  return [...new Set(names.map((name, i) => runOf(patterns[i]) ?? name))];
}

/** Whether files that a user has named by a pattern follow each other in time, and are not one for each instrument. */
export function isOneRun(names: string[]): boolean {
  const dated = names.flatMap((name) => dateInName(name) ?? []);
  if (2 * dated.length > names.length) return new Set(dated.map(({ before }) => before)).size === 1;
  // Numbered, or named by the year or the month. Bare numbers, and those after an exchange's code, are tickers.
  const shapes = new Set(names.map((name) => name.replace(/\d+/g, '#')));
  return shapes.size === 1 && /\p{L}{3}[^#]*#/u.test([...shapes][0]);
}

/** Oldest first, after any without a date. Where day and month could be swapped, the shorter run is meant. */
export function datesInNames(names: string[]): { name: string; date: string | null }[] {
  const sorted = names.toSorted(new Intl.Collator('en', { numeric: true }).compare);
  const written = sorted.map((name) => parseDate(dateInName(name)?.date ?? ''));
  const [first, second] = (['dmy', 'mdy'] as const).map((order) => {
    const days = written.map((date) =>
      date?.open ? dayInOrder(date.open.fields, order) : (date?.day ?? NO_DAY),
    );
    const known = days.filter((_, i) => written[i]).sort((a, b) => a - b);
    return { days, span: known.includes(NO_DAY) ? Infinity : known[known.length - 1] - known[0] };
  });
  const { days } = second.span < first.span ? second : first;
  return [...sorted.keys()]
    .sort((a, b) => days[a] - days[b])
    .map((i) => ({ name: sorted[i], date: days[i] === NO_DAY ? null : isoDate(days[i]) }));
}

export const inOrderOfDates = (names: string[]): string[] => datesInNames(names).map(({ name }) => name);
