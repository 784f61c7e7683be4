import { listNames } from '../../../text';
import { warning } from '../../findings/words';
import type { Warning } from '../../types';
import { readCurrency } from '../holdings/currencies';
import { placeOf } from '../holdings/rows';
import type { Book, Position } from '../types';

const MOST_TOLD = 5;
const ISIN = /^[A-Z]{2}[A-Z\d]{9}\d$/;

const isinOf = ({ aliases }: Position): string | undefined => aliases?.find((alias) => ISIN.test(alias));
const firstWordOf = ({ aliases }: Position): string | undefined =>
  aliases
    ?.find((alias) => !/\d{4}/.test(alias))
    ?.toLowerCase()
    .replace(/^the /, '')
    .match(/\p{L}+/u)?.[0];
/** A series has one currency, so two quantities cannot be at its price in two. */
const priceCurrencyOf = ({ quantity, currency }: Position): string | undefined =>
  quantity != null && currency ? readCurrency(currency).code : undefined;

function differ(a: Position, b: Position): boolean {
  const differsIn = (tell: (position: Position) => string | undefined): boolean =>
    new Set([tell(a), tell(b), undefined]).size === 3;
  return differsIn(priceCurrencyOf) || differsIn(isinOf) || (!isinOf(a) && differsIn(firstWordOf));
}

/** Two companies on different exchanges may share a ticker, and only one of them has the series. */
export function namesakeWarnings(book: Book, positions: Position[]): Warning[] {
  const first = new Map<string, Position>();
  const told = new Map<string, Warning>();
  for (const position of positions) {
    const { instrument } = position;
    const earlier = first.get(instrument);
    if (!earlier) first.set(instrument, position);
    if (!earlier || told.has(instrument) || told.size >= MOST_TOLD || !differ(earlier, position)) continue;
    const [one, other] = [earlier, position].map(({ aliases = [], currency }) =>
      [
        ...aliases.slice(0, 1).map((alias) => listNames([alias], { quoted: true })),
        currency && `in ${currency}`,
      ]
        .filter(Boolean)
        .join(' '),
    );
    const message = `${placeOf(book, [earlier.row ?? 0, position.row ?? 0])}: both take the prices of ${listNames([instrument])}, but they seem to be two securities: ${one}, and ${other}. Map the one that the series is not about by its other name, or give it a ticker of its own.`;
    told.set(instrument, warning('one-name-two-securities', message));
  }
  return [...told.values()];
}
