import { fold } from './text';

/** What a word in a date can be besides a month's number. */
export const FILLER = 0;
const CLASHING = -1;

const LOCALES =
  'de de-AT fr es it pt nl sv da nb fi pl cs sk sl hu ro tr ru uk bg el id ms ca et lt lv he ar th'.split(
    ' ',
  );

const ENGLISH_MONTHS =
  'january february march april may june july august september october november december';
const ENGLISH_FILLERS = 'monday tuesday wednesday thursday friday saturday sunday';
const OTHER_FILLERS = 'st nd rd th of de del den er o г года р r'.split(' ');

/** Each name under every abbreviation of three letters or more. One that fits two months means neither. */
function addName(words: Map<string, number>, name: string, meaning: number): void {
  const word = fold(name).replace(/^de |\P{L}/gu, '');
  for (let length = Math.min(3, word.length); length <= word.length; length++) {
    const short = word.slice(0, length);
    const known = words.get(short);
    if (known === undefined) words.set(short, meaning);
    else if (known !== meaning && meaning !== FILLER) words.set(short, CLASHING);
  }
}

const english = new Map(OTHER_FILLERS.map((word) => [word, FILLER]));
ENGLISH_MONTHS.split(' ').forEach((name, index) => addName(english, name, index + 1));
ENGLISH_FILLERS.split(' ').forEach((name) => addName(english, name, FILLER));

/** From the runtime's own locale data, which takes tens of milliseconds: built only when English fails. */
function foreignWords(): Map<string, number> {
  const words = new Map([['mrz', 3]]);
  const whole = new Map<string, number>();
  const formats = (options: Intl.DateTimeFormatOptions[]): Intl.DateTimeFormat[] =>
    LOCALES.flatMap((locale) =>
      options.map(
        (option) => new Intl.DateTimeFormat(locale, { ...option, timeZone: 'UTC', calendar: 'gregory' }),
      ),
    );
  for (const format of formats([{ month: 'long' }, { month: 'short' }, { month: 'long', day: 'numeric' }])) {
    for (let month = 1; month <= 12; month++) {
      const name = format.formatToParts(Date.UTC(2001, month - 1, 15)).find(({ type }) => type === 'month');
      if (!name) continue;
      addName(words, name.value, month);
      whole.set(fold(name.value).replace(/\P{L}/gu, ''), month);
    }
  }
  for (const format of formats([{ weekday: 'long' }, { weekday: 'short' }])) {
    for (let day = 1; day <= 7; day++) {
      for (const part of format.format(Date.UTC(2001, 0, day)).split(/[- ]/)) addName(words, part, FILLER);
    }
  }
  // Czech June is the start of Czech July, and a whole name outranks an abbreviation.
  for (const [name, month] of whole) if (words.get(name) === CLASHING) words.set(name, month);
  return words;
}

let foreign: Map<string, number> | undefined;

/** The month from 1 to 12, `FILLER` for a weekday or a joining word, and undefined for any other word. */
export function calendarWord(word: string): number | undefined {
  const folded = fold(word);
  const meaning = english.get(folded) ?? (foreign ??= foreignWords()).get(folded);
  return meaning === CLASHING ? undefined : meaning;
}
