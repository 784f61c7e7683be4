import { shorten } from './display';

/** "1 day", "1,008 days". `many` is for a noun that does not just take an s. */
export function plural(count: number, noun: string, many = `${noun}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? noun : many}`;
}

/** The first few of a list, and how many more there are: "a, b, c and 4 more". */
export function listSome<Item>(items: readonly Item[], describe: (item: Item) => string, shown = 3): string {
  const listed = items.slice(0, shown).map(describe).join(', ');
  return items.length > shown
    ? `${listed} and ${(items.length - shown).toLocaleString('en-US')} more`
    : listed;
}

const LONGEST_LISTED_NAME = 80;

/** Names that a user gave, or the things that have them, each made safe to show. */
export function listNames(
  names: readonly (string | { name: string })[],
  { shown = 3, quoted = false } = {},
): string {
  const mark = quoted ? '"' : '';
  return listSome(
    names,
    (each) => mark + shorten(typeof each === 'string' ? each : each.name, LONGEST_LISTED_NAME) + mark,
    shown,
  );
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Names that differ only in case are one name. */
export const nameKey = (name: string): string => name.normalize('NFC').trim().toLowerCase();
