import { isoDate, NO_DAY, toDay } from '../../calendar/days';

/** The terms that a listed option's symbol gives. */
export interface OptionSymbol {
  /** The underlying's ticker. A weekly root, such as SPXW, gives its index. */
  instrument: string;
  type: 'call' | 'put';
  strike: number;
  expiry: string;
  multiplier: number;
}

/** One listed contract is on so many units, unless its row says otherwise. */
const LISTED_MULTIPLIER = 100;
const LONGEST_SYMBOL = 60;
const MONTHS = ['JAN', 'FEB', 'MAR', 'APR', 'MAY', 'JUN', 'JUL', 'AUG', 'SEP', 'OCT', 'NOV', 'DEC'];
const INDEX_OF_ROOT = new Map([
  ['SPXW', 'SPX'],
  ['SPXPM', 'SPX'],
  ['NDXP', 'NDX'],
  ['RUTW', 'RUT'],
  ['VIXW', 'VIX'],
]);

const ROOT = String.raw`(?<root>[A-Z][A-Z0-9./]{0,7}?)`;
const MONTH = `(?<month>${MONTHS.join('|')})`;
const YEAR = String.raw`(?<year>\d{4}|\d{2})`;
const RIGHT = '(?<right>CALL|PUT|C|P)';
const STRIKE = String.raw`\$?(?<strike>\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d+(?:\.\d+)?|\.\d+)`;
const PACKED_DATE = String.raw`(?<year>\d{2})(?<month>\d{2})(?<day>\d{2})`;

const SPELT_DATES = [
  String.raw`(?<day>\d{1,2})[ -]?${MONTH}[ -]?'?${YEAR}`,
  String.raw`${MONTH} ?(?<day>\d{1,2})(?:,? '?|')${YEAR}`,
  // Brokers that write a symbol's date with slashes are American, and put the month first.
  String.raw`(?<month>\d{1,2})/(?<day>\d{1,2})/${YEAR}`,
  String.raw`(?<year>\d{4})-(?<month>\d{2})-(?<day>\d{2})`,
];

const FORMS = [
  // The OCC's strike has eight digits, three of them decimals.
  String.raw`(?:O:)?${ROOT} ?${PACKED_DATE}${RIGHT}(?<thousandths>\d{8})`,
  `[-+.]?${ROOT} ?${PACKED_DATE}${RIGHT}${STRIKE}`,
  ...SPELT_DATES.flatMap((date) => [
    `${ROOT} ${date} ${STRIKE} ?${RIGHT}`,
    `${ROOT}(?: US)? ${date} ${RIGHT} ?${STRIKE}(?: EQUITY| INDEX)?`,
    `${RIGHT} ${ROOT} ${date} ${STRIKE}`,
    `${ROOT} ${RIGHT}${STRIKE} ${date}`,
    `${ROOT} ${STRIKE} (?<right>CALL|PUT) ${date}`,
  ]),
].map((form) => new RegExp(`^${form}$`));

/**
 * Reads a symbol as the OCC or a broker writes it: `QLMT  270319P00045000`, `-DRXW270115C70`, `SPX 19JUN20 2800 P`.
 * Null for any other text.
 */
export function parseOptionSymbol(text: string): OptionSymbol | null {
  if (text.length > LONGEST_SYMBOL || !/\d/.test(text)) return null;
  const symbol = text.trim().toUpperCase().replace(/\s+/g, ' ');
  for (const form of FORMS) {
    const parts = form.exec(symbol)?.groups;
    if (parts) return termsOf(parts);
  }
  return null;
}

const DATES = SPELT_DATES.map((form) => new RegExp(`^${form}$`, 'i'));

/** A date as a symbol spells it, such as `19JUN26` or `19 Jun 2026`. Null for any other text. */
export function parseSymbolDate(text: string): string | null {
  const parts = DATES.map((form) => form.exec(text)?.groups).find(Boolean);
  const day = parts ? dayIn(parts) : NO_DAY;
  return day === NO_DAY ? null : isoDate(day);
}

const dayIn = ({ year, month, day }: Record<string, string>): number =>
  toDay(
    Number(year) + (year.length === 2 ? 2000 : 0),
    MONTHS.indexOf(month.toUpperCase()) + 1 || Number(month),
    Number(day),
  );

function termsOf(parts: Record<string, string>): OptionSymbol | null {
  const { root, right, strike: written, thousandths } = parts;
  const expiry = dayIn(parts);
  const strike = thousandths ? Number(thousandths) / 1000 : Number(written.replaceAll(',', ''));
  if (expiry === NO_DAY || !(strike > 0)) return null;
  return {
    instrument: INDEX_OF_ROOT.get(root) ?? root,
    type: right.startsWith('C') ? 'call' : 'put',
    strike,
    expiry: isoDate(expiry),
    multiplier: LISTED_MULTIPLIER,
  };
}
