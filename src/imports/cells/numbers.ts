import type { DecimalMark } from '../types';
import { type Cell, fold, simplify } from './text';

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const LONGEST_NUMBER = 64;
/** Nothing, a word, or an ISO date: most of the cells that are no number, spared the general rule. */
const NO_NUMBER = /^[A-Za-z ]*$|^\d{4}-\d\d-\d/;
const [COMMA, MINUS, POINT] = [44, 45, 46];

const MISSING = new Set(
  `. .. ... - -- --- ? * x na n/a n.a. n.a n/d n.d. nd nc nr nan -nan nat null none nil missing <na> \\n undefined
  k.a. s/d s.o. n/e n.v. b/d nodata holiday bankholiday closed marketclosed`.split(/\s+/),
);

/** Blank, or one of the ways to write that there is no value; spreadsheet errors such as `#N/A` among them. */
export function isMissing(cell: Cell): boolean {
  if (typeof cell === 'number') return false;
  return cell === '' || cell[0] === '#' || MISSING.has(fold(simplify(cell)).replaceAll(' ', ''));
}

/** The value of a part of a text that has only digits, a decimal mark and a minus; otherwise NaN. */
export function parsePlainNumber(text: string, start: number, end: number, mark: DecimalMark): number {
  const markCode = mark === 'point' ? POINT : COMMA;
  const first = text.charCodeAt(start) === MINUS ? start + 1 : start;
  let whole = 0;
  let markAt = -1;
  for (let index = first; index < end; index++) {
    const code = text.charCodeAt(index);
    if (code >= 48 && code <= 57) whole = whole * 10 + (code - 48);
    else if (code === markCode && markAt < 0) markAt = index;
    else return NaN;
  }
  const digits = end - first - (markAt < 0 ? 0 : 1);
  if (digits <= 0 || digits > LONGEST_NUMBER) return NaN;
  if (digits > 15) return Number(text.slice(start, end).replace(',', '.'));
  // Both operands are exact, so the quotient is the correctly rounded value that Number() would give.
  const value = markAt < 0 ? whole : whole / POWERS_OF_TEN[end - 1 - markAt];
  return first > start ? 0 - value : value;
}

/** The cell's value if it is a number written with this decimal mark, and NaN otherwise. */
export function parseNumber(cell: Cell, mark: DecimalMark): number {
  if (typeof cell === 'number') return cell;
  const value = parsePlainNumber(cell, 0, cell.length, mark);
  return Number.isNaN(value) && !NO_NUMBER.test(cell) ? parseDecorated(cell, mark) : value;
}

/** The value under either decimal mark: enough to tell a number from text. */
export function roughNumber(cell: Cell, likelier: DecimalMark = 'point'): number {
  const value = parseNumber(cell, likelier);
  return Number.isNaN(value) ? parseNumber(cell, likelier === 'point' ? 'comma' : 'point') : value;
}

export function isNumber(cell: Cell): boolean {
  return cell !== '' && !Number.isNaN(roughNumber(cell));
}

const AFFIXES = /^(\D*?)([.,]?\d(?:[\d.,' ]*\d)?)(e[+-]?\d{1,3})?(\D*)$/i;
/** Groups of three, or of two before the last as in India. No grouped number starts with a zero. */
const BODIES = {
  point: /^(\d*|[1-9]\d{0,2}([,' ])(?:\d{2,3}\2)*\d{3})(?:\.(\d+))?$/,
  comma: /^(\d*|[1-9]\d{0,2}([.' ])(?:\d{2,3}\2)*\d{3})(?:,(\d+))?$/,
};

/** Dollars, and groups of three under the other mark: common enough to be spared the general rule. */
const EVERYDAY = {
  point: /^\$?(?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d+)?$/,
  comma: /^[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?$/,
};

function parseDecorated(cell: string, mark: DecimalMark): number {
  if (cell.length > LONGEST_NUMBER) return NaN;
  if (EVERYDAY[mark].test(cell))
    return parseNumber(cell.replace(mark === 'point' ? /[$,]/g : /\./g, ''), mark);
  // The point of "Rs.120" ends the currency, and ",-" stands for no cents.
  const parts = AFFIXES.exec(simplify(cell).replace(/(?<=\p{L})\.(?=\d)|[.,]--?$/u, ''));
  if (!parts) return NaN;
  const [, before, body, exponent = '', after] = parts;
  // "TOP40" and "R2000" are names, though they start like a currency.
  if (/\p{L}$/u.test(before) && /^\d+$/.test(body) && !cell.includes('.')) return NaN;
  const sign = signOf(before, after);
  const digits = sign === 0 ? null : BODIES[mark].exec(body);
  if (!digits) return NaN;
  const value = Number(`${digits[1].replace(/\D/g, '')}.${digits[3] ?? '0'}${exponent}`);
  return Number.isFinite(value) ? 0 + sign * value : NaN;
}

/** 1 or -1 from what surrounds the digits; 0 if that is more than a sign, a currency or a percent sign. */
function signOf(before: string, after: string): number {
  if (before === '' && after === '') return 1;
  const affixes = `${before} ${after}`;
  const isBracketed = before.includes('(') && after.includes(')');
  const words = affixes.replace(isBracketed ? /[()]/g : /^'|'$/g, ' ').split(/[-+%* ]+/);
  const minusCount = affixes.split('-').length - 1;
  if (minusCount > 1 || !words.every((word) => word === '' || isCurrency(word))) return 0;
  return isBracketed || minusCount === 1 ? -1 : 1;
}

const CURRENCY_WORDS = new Set(
  `kr dkr nkr skr zł zl kc ft fr sfr lei лв руб р грн tl rs rp rm r p gbp gbx zac ila rmb cnh btc usdt
  eur euro euros usd pts pkt 円 元 원`
    .split(/\s+/)
    .map(fold),
);
let currencyCodes: Set<string> | undefined;

export function isCurrency(word: string): boolean {
  if (/^[A-Z]{0,3}\p{Sc}[A-Z]{0,2}$/u.test(word) || CURRENCY_WORDS.has(fold(word).replace(/\.$/, '')))
    return true;
  if (!/^[A-Z]{3}$/.test(word)) return false;
  currencyCodes ??= new Set(Intl.supportedValuesOf('currency'));
  return currencyCodes.has(word);
}
