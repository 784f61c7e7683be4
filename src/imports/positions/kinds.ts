// What kind of contract a row is, by the words that brokers use for it.
import { fold } from '../cells/text';
import { currencyCode } from './currencies';

/** In the order in which they are tried: an option on a future is an option, and a bond fund is a fund. */
const TYPE_WORDS: [type: string, pattern: RegExp][] = [
  ['swaption', /\bswaptions?\b/],
  ['warrant', /\b(?:warrants?|war|optionsschein\w*|turbos?|knock ?outs?)\b/],
  [
    'exotic option',
    /\b(?:exotic|barrier|binary|digital (?:call|put|option)|asian (?:call|put|option)|lookback)\b/,
  ],
  ['money market', /\b(?:money ?market|mmf|geldmarkt\w*)\b/],
  ['fund', /\b(?:funds?|etfs?|etn|etc|etp|fonds|ucits|unit trust)\b/],
  ['put', /^p$|\bputs?\b/],
  ['call', /^c$|\bcalls?\b/],
  ['option', /\b(?:options?|opt|fop|optionen|optie)\b/],
  ['future', /\b(?:futures?|fut)\b/],
  ['credit derivative', /\b(?:cds|cdx|itraxx|credit default|credit derivatives?|cln)\b/],
  ['swap', /\b(?:swaps?|irs|trs|ois|fra|caps? floors?)\b/],
  ['convertible', /\b(?:convertibles?|cocos?|wandelanleihe\w*)\b/],
  ['structured product', /\b(?:structured|autocall\w*|zertifikat\w*)\b/],
  ['forward', /\b(?:forwards?|fwd|ndf)\b/],
  ['debt', /^prn$/],
  ['cfd', /\bcfds?\b/],
  [
    'bond',
    /\b(?:bonds?|bill|t ?bills?|gilts?|treasury|treasuries|fixed income|anleihe\w*|renten|obligations?|obligaties?)\b/,
  ],
  ['cash', /\b(?:cash|deposits?|liquiditat|liquidites|barmittel)\b/],
  ['currency', /^(?:fx|forex|currency|currencies|foreign currency|fx spot)$/],
  ['stock', /\b(?:stocks?|stk|equity|equities|shares?|common|adr|reit|aktien?|actions?|aandelen)\b/],
];

/** Contracts that no pricer covers. Their value says little of their risk. */
export const UNCOVERED = new Map([
  ['swaption', 'a swaption'],
  ['warrant', 'a warrant'],
  ['exotic option', 'an exotic option'],
  ['credit derivative', 'a credit derivative'],
  ['swap', 'a swap'],
  ['convertible', 'a convertible'],
  ['structured product', 'a structured product'],
  ['debt', 'a bond that is given by its principal alone'],
]);

const typesByText = new Map<string, string[]>();
const MOST_REMEMBERED = 1000;

function typesIn(text: string): string[] {
  let types = typesByText.get(text);
  if (!types) {
    const plain = fold(text)
      .replace(/[^\p{L}\p{N}]+/gu, ' ')
      .trim();
    types = TYPE_WORDS.filter(([, pattern]) => pattern.test(plain)).map(([type]) => type);
    if (typesByText.size >= MOST_REMEMBERED) typesByText.clear();
    typesByText.set(text, types);
  }
  return types;
}

/** The most telling type that any of the cells names. */
export function typeNamedBy(cells: string[]): string | null {
  const named = cells.flatMap(typesIn);
  return TYPE_WORDS.find(([type]) => named.includes(type))?.[0] ?? null;
}

const CASH_WORD =
  /^(?:cash|liquiditat|liquidites?|liquidita|liquidity|bargeld|barmittel|kasse|contanti|efectivo|especes|现金|現金|현금)$/;
const CASH_PHRASE =
  /\bmoney market\b|^pending activity$|^(?:net )?other (?:net )?assets\b|^net (?:current assets|receivables)\b|^u ?s dollars?$/;
const BESIDE_CASH = new Set(
  `and or in at on of less money market equivalent equivalents investment investments fund funds sweep balance balances deposit deposits
  collateral margin bank account other others net assets current liabilities receivables payables pending activity settled unsettled
  available held core position ftx total us u s dollar dollars`.split(/\s+/),
);

/** Whether a name is made of words for cash alone, as `Cash & Money Market` is and `Cash Converters` is not. */
export function cashNamed(name: string): { currency: string | null } | null {
  const words = name.match(/[\p{L}\p{N}]+/gu) ?? [];
  const plain = words.map(fold);
  const phrase = plain.join(' ');
  if (!plain.some((word) => CASH_WORD.test(word.normalize('NFC'))) && !CASH_PHRASE.test(phrase)) return null;
  const codes = words
    .filter((_, at) => !BESIDE_CASH.has(plain[at]) && !CASH_WORD.test(plain[at].normalize('NFC')))
    .map((word) => currencyCode(word, 'known'));
  if (codes.includes(null)) return null;
  return { currency: codes[0] ?? (/\bu ?s dollar/.test(phrase) ? 'USD' : null) };
}

/** The heading of a column that says yes for a short position. */
export const SHORT_FLAG = /^(?:is[ _]?)?short(?:[ _]?(?:flag|indicator|position))?\??$/i;

/** One broker's Type column says whether each share is held in the cash or the margin account. */
export function isAccountType(types: string[], names: string[]): boolean {
  const isCash = (name: string): boolean => cashNamed(name) !== null || currencyCode(name, 'known') !== null;
  return (
    types.length >= names.length / 2 &&
    types.every((type) => /^(?:cash|margin|short|financing)$/i.test(type)) &&
    !names.every(isCash)
  );
}
