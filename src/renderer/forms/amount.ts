import type { Format } from '../../format';
import { currencyBeside, parseAmount } from '../../imports/positions/amounts';
import { displayText, shorten } from '../../text';

/** What a field takes. */
export interface AmountRule {
  min: number;
  max: number;
  integer?: boolean;
  required?: boolean;
  /** A field in percent or in basis points reads both, each by its sign: `0.25%`, `25bp`. */
  unit?: 'percent' | 'bp';
  /** Of a field of money. An amount that names another currency is refused, since nothing converts it. */
  currency?: string | null;
  /** What to do in place of typing a negative amount. */
  ifNegative?: string;
}

/** The value of an empty field is null. */
export type ParsedAmount =
  { value: number | null; problem?: undefined } | { value?: undefined; problem: string };

const BASIS_POINTS = { percent: 100, bp: 1 };
const RATE_SIGN = /\s*(%|bps?)$/i;
const LONGEST_QUOTE = 30;
/** Beyond this a bound only guards the arithmetic, and is not worth a user's reading. */
const HUGE = 1e9;

/** The unit of a field for a series' moves, from the word for it. A level in points has none. */
export const rateUnitOf = (word: string): AmountRule['unit'] =>
  word === '%' ? 'percent' : word === 'bp' ? 'bp' : undefined;

function examplesOf({ unit, currency, integer }: AmountRule, { plain }: Format): string {
  if (unit) return unit === 'bp' ? '25 or -100bp' : `${plain(2.5)} or 22%`;
  if (currency !== undefined) return `${plain(250_000)}, 5m or 2e6`;
  return integer ? '20' : plain(2.5);
}

function rangeOf({ min, max, integer }: AmountRule, { plain }: Format, value: number): string {
  const noun = integer ? 'a whole number' : 'a number';
  if (max < HUGE || value > max) return `${noun} from ${plain(min)} to ${plain(max)}`;
  return `${noun} of at least ${plain(min)}`;
}

/** `$` is also the sign of the Canadian dollar, and `¥` of the yuan. */
function isSignOf(currency: string, text: string): boolean {
  if (!/^[A-Z]{3}$/.test(currency) || /[A-Z]\p{Sc}|\p{L}{3}/u.test(text)) return false;
  const zero = new Intl.NumberFormat('en', { style: 'currency', currency, currencyDisplay: 'narrowSymbol' });
  return zero.formatToParts(0).some(({ type, value }) => type === 'currency' && text.includes(value));
}

/** Reads what a positions file may hold, such as `5m`, `$2,000,000` or `2e6`, with the locale's decimal mark. */
export function readAmount(typed: string, rule: AmountRule, format: Format): ParsedAmount {
  const text = typed.trim();
  const examples = examplesOf(rule, format);
  if (text === '')
    return rule.required ? { problem: `Enter a number, such as ${examples}.` } : { value: null };

  const quoted = `“${shorten(displayText(text), LONGEST_QUOTE)}”`;
  const sign = RATE_SIGN.exec(text)?.[1];
  const digits = text.replace(RATE_SIGN, '').replace(/(?<=\d)[.,]$/, '');
  const number = parseAmount(digits, format.plain(0.5).includes(',') ? 'comma' : 'point');
  if (Number.isNaN(number)) return { problem: `${quoted} is not a number. Write it like ${examples}.` };

  const { unit, currency } = rule;
  if (sign && !unit) return { problem: `${quoted} is a rate, and this takes a number such as ${examples}.` };
  const named = currencyBeside(digits);
  if (named && unit) return { problem: `${quoted} is money, and this takes a rate such as ${examples}.` };
  if (named && currency && named !== currency && !isSignOf(currency, digits))
    return { problem: `${quoted} is in ${named}. Give the amount in ${currency}.` };

  const scale = sign && unit ? BASIS_POINTS[sign === '%' ? 'percent' : 'bp'] / BASIS_POINTS[unit] : 1;
  // Without the rounding, 0.07% would be 7.000000000000001 basis points.
  const value = scale === 1 ? number : Number((number * scale).toPrecision(15));
  if (value < 0 && rule.ifNegative) return { problem: `${quoted} is negative. ${rule.ifNegative}` };
  if (value < rule.min || value > rule.max || (rule.integer && !Number.isInteger(value)))
    return { problem: `${quoted} cannot be used. Enter ${rangeOf(rule, format, value)}.` };
  return { value };
}
