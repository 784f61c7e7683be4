import type { DateOrder } from '../types';
import { calendarWord, FILLER } from './calendar-words';
import { dayOf, NO_DAY, toDay } from '../../engine/calendar/days';
import { simplify } from './text';

/** A date as one cell gives it. Where the order of its fields is open, the whole column decides. */
export interface WrittenDate {
  /** `NO_DAY` while the order is open. */
  day: number;
  open: { fields: [number, number, number]; orders: readonly DateOrder[] } | null;
  /** Milliseconds from midnight, less any offset from UTC. It only orders the bars of one day. */
  time: number;
}

const YEAR_LAST: readonly DateOrder[] = ['dmy', 'mdy'];
const ANY_ORDER: readonly DateOrder[] = ['dmy', 'mdy', 'ymd'];
const MONTH_BETWEEN: readonly DateOrder[] = ['dmy', 'ymd'];
const LONGEST_DATE = 80;

/** Two digits mean 1950 to 2049; three, the Republic of China's era; the 2400s and 2500s, the Buddhist one. */
function fullYear(year: number): number {
  if (year < 100) return year + (year < 50 ? 2000 : 1900);
  if (year < 200) return year + 1911;
  return year >= 2400 ? year - 543 : year;
}

export function dayInOrder([first, second, third]: [number, number, number], order: DateOrder): number {
  if (order === 'ymd') return toDay(fullYear(first), second, third);
  return order === 'dmy' ? toDay(fullYear(third), second, first) : toDay(fullYear(third), first, second);
}

export function fixedDate(day: number, time = 0): WrittenDate | null {
  return day === NO_DAY ? null : { day, open: null, time };
}

function openDate(
  fields: [number, number, number],
  orders: readonly DateOrder[],
  time: number,
): WrittenDate | null {
  const isPossible = orders.some((order) => dayInOrder(fields, order) !== NO_DAY);
  return isPossible ? { day: NO_DAY, open: { fields, orders }, time } : null;
}

/** Three groups of digits, whose lengths show where the year is. */
export function dateFromDigits(first: string, second: string, third: string, time = 0): WrittenDate | null {
  if (second.length > 2) return null;
  if (first.length > 2)
    return third.length > 2 ? null : fixedDate(toDay(fullYear(+first), +second, +third), time);
  if (third.length === 4) return openDate([+first, +second, +third], YEAR_LAST, time);
  return third.length === 2 ? openDate([+first, +second, +third], ANY_ORDER, time) : null;
}

const TIME = new RegExp(
  [
    /(上午|下午|午前|午後|오전|오후)? ?(\d{1,2})[:h](\d{2})(?::(\d{2}(?:[.,]\d+)?))?/,
    / ?(?:([apAP])\.? ?[mM]\b\.?)?/,
    / ?(?:[A-Za-z]+\/[\w/]+|Uhr|[A-Z]{1,5}\b)?/,
    / ?(?:([+-])(\d{1,2}):?(\d{2})?)?/,
    /(?: ?(?:[A-Z]{3,5}\b|\(.*\)|\[.*\]))?/,
  ]
    .map((part) => part.source)
    .join(''),
);

function millisecondsOf(match: RegExpExecArray): number {
  const [, eastern, hours, minutes, seconds = '0', western, sign, offsetHours = '0', offsetMinutes = '0'] =
    match;
  const half = eastern ?? western;
  const hour = half ? (+hours % 12) + (/p|下|後|후/i.test(half) ? 12 : 0) : +hours;
  const offset = (sign === '-' ? -1 : 1) * (+offsetHours * 60 + +offsetMinutes);
  return Math.round(((hour * 60 + +minutes - offset) * 60 + +seconds.replace(',', '.')) * 1000);
}

/** A cell that holds a time of day and nothing else, in milliseconds; otherwise NaN. */
export function parseTime(text: string): number {
  const match = text.length > LONGEST_DATE ? null : TIME.exec(simplify(text));
  return match && match[0].length === match.input.length ? millisecondsOf(match) : NaN;
}

/** Asked of every row, where a regular expression would take a tenth of the reading. */
function startsWithIsoDay(text: string): boolean {
  for (let at = 0; at < 10; at++) {
    const code = text.charCodeAt(at);
    if (!(at === 4 || at === 7 ? code === 45 : code >= 48 && code <= 57)) return false;
  }
  return true;
}

const DIGITS_ONLY = /^(\d{1,4})([-/.])(\d{1,2})\2(\d{1,4})$/;

const MOST_REMEMBERED = 50_000;

/** The files of a book, and the instruments of a long table, spell the same dates over and over. */
function remembering<Result>(parse: (text: string) => Result): (text: string) => Result {
  const results = new Map<string, Result>();
  return (text) => {
    let result = results.get(text);
    if (result === undefined) {
      if (results.size >= MOST_REMEMBERED) results.clear();
      // The key is a copy: a cell is a slice of its file's text, and would keep all of it alive.
      results.set(` ${text}`.slice(1), (result = parse(text)));
    }
    return result;
  };
}

const timeAfterIsoDay = remembering(parseTime);
const parseOtherSpelling = remembering((text) => {
  const digits = DIGITS_ONLY.exec(text);
  return digits ? dateFromDigits(digits[1], digits[3], digits[4]) : parseSpelled(simplify(text));
});

/** Any spelling of a date but a bare number, with or without a weekday and a time. The result is shared. */
export function parseDate(text: string): Readonly<WrittenDate> | null {
  if (text.length < 6 || text.length > LONGEST_DATE) return null;
  const day = startsWithIsoDay(text) ? dayOf(text) : NO_DAY;
  if (day !== NO_DAY) {
    const time =
      text.length === 10 ? 0 : text[10] === ' ' || text[10] === 'T' ? timeAfterIsoDay(text.slice(11)) : NaN;
    if (!Number.isNaN(time)) return { day, open: null, time };
  }
  return parseOtherSpelling(text);
}

const COMPACT = /^(\d{4})(\d{2})(\d{2})(?:[T _;-](\d{2})(\d{2})(\d{2})?Z?)?$/;
const YEAR_AND_MONTH = /^(\d{4})(?:[-/M]|年 ?)(\d{1,2})月?$|^(\d{1,2})[-/](\d{4})$/;
const EASTERN = /^(\d{1,4}) ?[年년] ?(\d{1,2}) ?[月월] ?(\d{1,2}) ?[日일]?\D*$/;
/** `H31.1.7`, `令和元年5月7日`: the year of an emperor's reign, of which the first is written 元. */
const IN_ERA =
  /^([RHST]|令和?|平成?|昭和?|大正?)[ .]?(\d\d?|元) ?[年./-] ?(\d\d?)(?: ?[月./-] ?(\d\d?)日?|月)?\D*$/i;
const ERA_STARTS: Record<string, number> = {
  R: 2019,
  令: 2019,
  H: 1989,
  平: 1989,
  S: 1926,
  昭: 1926,
  T: 1912,
  大: 1912,
};

function parseSpelled(text: string): WrittenDate | null {
  // SAS joins the time to the date with a colon, and Nordic locales write it with points.
  const spaced = text
    .replace(/ (\d\d?)[- ]?([AP]M)$/, ' $1:00 $2')
    .replace(/(?<=\d{4}):(?=\d\d:)|(?<=\d)T(?=\d\d:)/, ' ')
    .replace(
      /(?<=\d{4},?|\d{4}\D\d\d\D\d\d) (\d\d?)\.(\d\d)(?:\.(\d\d))?$/,
      (_, h, m, s = '00') => ` ${h}:${m}:${s}`,
    );
  const clock = TIME.exec(spaced);
  const time = clock ? millisecondsOf(clock) : 0;
  const date = (clock ? spaced.replace(clock[0], ' ') : spaced)
    .replace(/^'|'$|\(\D*\)|(?<=\d)(Z| UTC| GMT)$/g, '')
    .trim();

  const compact = date === text && date.length === 8 ? null : COMPACT.exec(date);
  if (compact) {
    const [year, month, day, hours, minutes, seconds] = compact.slice(1).map((part) => Number(part ?? 0));
    return fixedDate(toDay(year, month, day), time + ((hours * 60 + minutes) * 60 + seconds) * 1000);
  }
  const eastern = EASTERN.exec(date);
  if (eastern) return fixedDate(toDay(fullYear(+eastern[1]), +eastern[2], +eastern[3]), time);
  const inEra = IN_ERA.exec(date);
  // With no day, "R12.10" is a price in rand.
  if (inEra && (inEra[4] || date.includes('月'))) {
    const year = ERA_STARTS[inEra[1][0].toUpperCase()] + (Number(inEra[2]) || 1) - 1;
    return fixedDate(toDay(year, +inEra[3], +(inEra[4] ?? 1)), time);
  }
  const monthly = YEAR_AND_MONTH.exec(date);
  if (monthly) return fixedDate(toDay(+(monthly[1] ?? monthly[4]), +(monthly[2] ?? monthly[3]), 1));
  return parseWords(date, time);
}

/** The two separators of an all-digit date are alike, which keeps "1 016,23" from being one. */
const SEPARATED = /^\D*(\d+) ?([-/. ]) ?(\d+) ?\2 ?(\d+)\D*$/;

function parseWords(text: string, time: number): WrittenDate | null {
  const numbers = text.match(/\d+/g) ?? [];
  if (numbers.length < 1 || numbers.length > 3 || /[^\p{L}\p{M}\d ,./'-]/u.test(text)) return null;
  if (numbers.length === 1 && numbers[0].length !== 4) return null;
  // Two numbers are a day and a year. This is asked before the words, whose foreign names are slow to load.
  if (numbers.length === 2 && numbers[0].length !== 4 && numbers[1].length % 2) return null;
  const separated = numbers.length === 3 ? SEPARATED.exec(text) : null;
  if (numbers.length === 3 && !separated) return null;

  let month = FILLER;
  let monthAt = 0;
  for (const word of text.matchAll(/[\p{L}\p{M}]+/gu)) {
    const meaning = calendarWord(word[0]);
    if (meaning === undefined) return null;
    // The last one counts: "mar." is also Tuesday in French, Italian and Spanish.
    if (meaning !== FILLER) [month, monthAt] = [meaning, word.index];
  }
  if (separated) return dateFromDigits(separated[1], separated[3], separated[4], time);
  if (month === FILLER) return null;

  const [first = '', second] = numbers;
  if (second === undefined) return fixedDate(toDay(+first, month, 1));
  if (first.length === 4) return fixedDate(toDay(fullYear(+first), month, +second), time);
  if (second.length === 4 || monthAt < text.search(/\d/)) {
    return fixedDate(toDay(fullYear(+second), month, +first), time);
  }
  return second.length === 2 ? openDate([+first, month, +second], MONTH_BETWEEN, time) : null;
}
