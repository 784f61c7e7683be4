import { fold } from '../cells/text';
import { BAR_WORDS, HEADING_WORDS, REALISED_WORDS } from './heading-words';

export type Role = keyof typeof HEADING_WORDS;

export interface Meaning {
  role: Role | null;
  /** What is left beside the words that give the role: `AAPL` in `AAPL.Close`. */
  rest: string;
  /** The whole heading is one known phrase. */
  isPhrase: boolean;
}

/** Which of an instrument's prices to take: the highest. */
const PRICE_RANKS: Partial<Record<Role, number>> = { adjusted: 5, close: 4, last: 3, price: 2, level: 1 };

export function priceRank(role: Role | null): number {
  return (role && PRICE_RANKS[role]) ?? 0;
}

/** A role that a column of numbers can have. */
export function isField(role: Role | null): boolean {
  return priceRank(role) > 0 || ['return', 'bar', 'quote', 'volume', 'extra'].includes(role ?? '');
}

export function isCalendar(role: Role | null): boolean {
  return ['date', 'time', 'year', 'month', 'day'].includes(role ?? '');
}

export function headingKey(text: string): string {
  return fold(text).replace(/[^\p{L}\d%]/gu, '');
}

function lookUpIn<Meant extends string>(lists: Record<Meant, string>): (phrase: string) => Meant | undefined {
  let meanings: Map<string, Meant> | undefined;
  return (phrase) => {
    meanings ??= new Map(
      Object.entries<string>(lists).flatMap(([meant, phrases]) =>
        fold(phrases)
          .replace(/\s/g, '')
          .split(',')
          .map((key) => [key, meant as Meant] as const),
      ),
    );
    return meanings.get(headingKey(phrase));
  };
}

const roleOf = lookUpIn(HEADING_WORDS);
const measureNamed = lookUpIn({ ...BAR_WORDS, realised: REALISED_WORDS });

/** Which measure of the day a field is, as `Open Price` and `2. high` are. An adjusted or a 52-week high is none. */
export const measureOf = (field: string): ReturnType<typeof measureNamed> =>
  measureNamed(field) ?? measureNamed(field.replace(/^\d+[a-z]?\. |price|\(.*\)/gi, ''));

/** Words, with the humps of `adjClose` taken as breaks. */
const WORD = /\p{Lu}?[\p{Ll}\p{M}\d]+|[\p{Lu}\p{M}\d]+(?!\p{Ll})|[\p{L}\p{M}\d]+|%/gu;
const LONGEST_PHRASE = 4;
const LONGEST_HEADING = 200;

function tidy(rest: string): string {
  return rest.replace(/^[^\p{L}\d^]+|[^\p{L}\p{M}\d]+$/gu, '');
}

/** The longest known phrase that ends the heading, or else starts it. */
function splitOffPhrase(text: string): { role: Role; rest: string } | null {
  const words = [...text.matchAll(WORD)];
  for (let length = Math.min(LONGEST_PHRASE, words.length - 1); length > 0; length--) {
    for (const [cut, isSuffix] of [
      [words[words.length - length].index, true],
      [words[length].index, false],
    ] as const) {
      const [head, tail] = [text.slice(0, cut), text.slice(cut)];
      const role = roleOf(isSuffix ? tail : head);
      if (role && (isField(role) || role === 'date' || (role === 'time' && isSuffix)))
        return { role, rest: tidy(isSuffix ? head : tail) };
    }
  }
  return null;
}

/** Of two roles in one heading, the one that narrows the other: `Open Price` is an open, `Close Price` a close. */
function narrower(outer: Role, inner: Role): Role {
  if (outer === 'date' || inner === 'date') return 'date';
  if (priceRank(outer) && priceRank(inner)) return priceRank(outer) > priceRank(inner) ? outer : inner;
  return priceRank(outer) ? inner : outer;
}

/** "Adjusted" as languages abbreviate it beside their word for the close: `Cierre ajus.`, `Chiusura agg.` */
const ADJUSTED =
  /^(adj|adjus\w*|aj|ajus\w*|agg|aggiust\w*|rett|rettif\w*|ber|berein\w*|angep\w*|aangep\w*|just|juster\w*|skoryg\w*|korr\w*|corr|corrig\w*|duzelt\S*|скорр?\S*)$/;

export function describeHeading(heading: string, depth = 0): Meaning {
  const text = heading.slice(0, LONGEST_HEADING).replace(/^\d+[a-z]?\. /, '');
  const whole = roleOf(text);
  if (whole) return { role: whole, rest: '', isPhrase: true };
  const outer = splitOffPhrase(text);
  if (!outer) return { role: null, rest: heading, isPhrase: false };
  // In capitals, AGG and ADJ are tickers.
  if (priceRank(outer.role) > 1 && /\p{Ll}/u.test(outer.rest) && ADJUSTED.test(fold(outer.rest)))
    return { role: 'adjusted', rest: '', isPhrase: true };
  const inner = depth < 1 ? describeHeading(outer.rest, depth + 1) : null;
  // Bid and ask are two series, so they stay in the name.
  if (inner?.role && outer.role === 'quote')
    return { ...inner, rest: `${inner.rest} ${tidy(text.replace(outer.rest, ''))}`.trim(), isPhrase: false };
  // "LOW Close" and "OPEN.Adjusted" are the closes of two listed companies.
  const isTicker = /^[A-Z]{1,4}$/.test(outer.rest) && /\p{Ll}/u.test(text);
  if (!inner?.role || isTicker || inner.role === 'quote' || !(isField(inner.role) || inner.role === 'date')) {
    return { ...outer, isPhrase: false };
  }
  // "Low Vol" and "High Dividend" are funds.
  if (inner.role === 'bar' && ['volume', 'extra'].includes(outer.role))
    return { role: null, rest: heading, isPhrase: false };
  return { role: narrower(outer.role, inner.role), rest: inner.rest, isPhrase: false };
}
