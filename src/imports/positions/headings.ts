import { fold, simplify } from '../cells/text';
import { currencyCode } from './currencies';
import { KEY_WORDS, OTHER_SUBJECT, PHRASES, type Role } from './vocabulary';

type Roles = { role: Role; rank: number }[];

const squeeze = (text: string): string => fold(text).replace(/[^\p{L}\p{N}]/gu, '');

const ROLES = new Map<string, Roles>();
for (const [role, phrases] of Object.entries(PHRASES) as [Role, string][]) {
  phrases.split(',').forEach((phrase, rank) => {
    const key = squeeze(phrase);
    ROLES.set(key, [...(ROLES.get(key) ?? []), { role, rank }]);
  });
}

/** A heading that is known only in part ranks after all that are known whole. */
export const PARTLY_KNOWN = 200;
const LONGEST_HEADING_WORDS = 6;

const SCALES: [RegExp, number][] = [
  [/^(?:k|000s?|x?1000|thousands?|tsd|tusen|milliers|千)$/, 1e3],
  [/^[万萬]$/, 1e4],
  [/^(?:lakhs?|lacs?)$/, 1e5],
  [/^(?:m|mm|mn|mio|mln|millions?|millionen|百万)$/, 1e6],
  [/^crores?$/, 1e7],
  [/^[亿億]$/, 1e8],
  [/^(?:b|bn|mrd|billions?)$/, 1e9],
];

/** What `k`, `mn` or `thousands` multiplies by. */
export const scaleOf = (word: string): number | undefined =>
  SCALES.find(([pattern]) => pattern.test(word.toLowerCase()))?.[1];

/** Spellings that only a heading has, such as `MSEK`, `USDm`, `TEUR` and `千円`, with the scale as a word of its own. */
function withScalesApart(heading: string): string {
  const isCode = (code: string): boolean => currencyCode(code, 'known') !== null;
  return heading
    .replace(/\b([MKT])([A-Z]{3})\b/g, (all, scale: string, code: string) =>
      isCode(code) ? `${scale === 'M' ? 'm' : 'k'} ${code}` : all,
    )
    .replace(/\b([A-Z]{3})(k|m|mn|mm|bn|000s?)\b/g, (all, code: string, scale: string) =>
      isCode(code) ? `${code} ${scale}` : all,
    )
    .replace(/(千|百万|[万萬亿億])([円元])/u, (_, scale, unit) => ` ${scale} ${unit === '円' ? 'JPY' : ''}`)
    .replace(/\bmill?\b/i, 'm')
    .replace(/((?:\b(?:rs|inr|in)\.?|₹) ?)crs?\b/i, '$1 crore');
}

export interface Heading {
  /** Some words fit two roles: a column headed Position holds names or quantities. */
  roles: Roles;
  /** What the heading says of the column's unit, as in `Value (EUR m)`. */
  currency: string | null;
  /** `$` or `¥`, which name no one currency. */
  sign: string | null;
  scale: number;
  isPercent: boolean;
  /** Already converted into one currency for the whole table. */
  isConverted: boolean;
  /** In each row's own currency. */
  isLocal: boolean;
}

/** By a part of it, as in `Qty (Quantity)` or `Shares/Par Value`, or else by a telling word. */
function partlyKnown(plain: string, words: string[]): Roles {
  const phrase = fold(words.join(' '));
  if (words.length > LONGEST_HEADING_WORDS) return [];
  const [first, ...others] = plain.split(/[/()]/).map((part) => ROLES.get(squeeze(part)));
  const isCurrencyOfPrice =
    first?.[0].role === 'currency' && others.some((roles) => roles?.[0].role === 'price');
  if (OTHER_SUBJECT.test(phrase) && !isCurrencyOfPrice) return [];
  const byWord = KEY_WORDS.find(([, pattern]) => pattern.test(phrase));
  const roles = first ?? (byWord ? [{ role: byWord[0], rank: 0 }] : []);
  return roles.map(({ role, rank }) => ({ role, rank: PARTLY_KNOWN + rank }));
}

export function readHeading(text: string): Heading {
  const plain = withScalesApart(simplify(text.slice(0, 120)));
  const heading: Heading = {
    roles: ROLES.get(squeeze(plain)) ?? [],
    currency: null,
    sign: null,
    scale: 1,
    isPercent: plain.includes('%'),
    isConverted: false,
    isLocal: false,
  };
  const rest: string[] = [];
  const words = plain.replace(/(?<=\p{Ll})(?=\p{Lu}{2}|\p{Lu}\p{Ll})/gu, ' ').match(/[\p{L}\p{N}]+|\p{Sc}/gu);
  for (const word of words ?? []) {
    if (heading.roles.length > 0 && !/\p{Sc}/u.test(word)) continue;
    const scale = scaleOf(word);
    const currency = currencyCode(word, 'known');
    if (scale) heading.scale = scale;
    else if (word === '$' || word === '¥') heading.sign = word;
    else if (currency) heading.currency = currency;
    else if (/^(?:base|reporting|converted)$/i.test(word)) heading.isConverted = true;
    else if (/^(?:local|locale|lokale?r?|lcl|native)$/i.test(word)) heading.isLocal = true;
    else if (!/^(?:in|en|x|rs)$/i.test(word)) rest.push(word);
  }
  if (heading.roles.length === 0) {
    const find = (phrase: string[]): Roles | undefined => ROLES.get(squeeze(phrase.join('')));
    const withoutCurrency = find(rest.filter((word) => !/^(?:ccy|currency)$/i.test(word)));
    // "Value (local ccy)" holds amounts, and "Value currency" their codes: the cells tell which.
    const either = withoutCurrency && [...withoutCurrency, { role: 'currency' as const, rank: PARTLY_KNOWN }];
    const isOfOtherSubject = withoutCurrency && OTHER_SUBJECT.test(fold(rest.join(' ')));
    heading.roles = find(rest) ?? (isOfOtherSubject ? [] : either) ?? partlyKnown(plain, rest);
  }
  // The base currency is the book's, and says nothing of the position.
  if (heading.isConverted) heading.roles = heading.roles.filter(({ role }) => role !== 'currency');
  if (heading.isPercent && heading.roles.some(({ role }) => role === 'value' || role === 'quantity'))
    heading.roles = [{ role: 'weight', rank: 0 }];
  return heading;
}
