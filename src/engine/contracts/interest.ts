import { InputError } from '../errors';
import { setting, words } from '../findings/words';
import { isCurrency } from '../portfolio/holdings/currencies';
import type { InterestRate } from './terms';

const [LEAST_RATE, MOST_RATE] = [-20, 200];
const PERCENT = String.raw`([+-]?(?:\d+\.?\d*|\.\d+))\s*%?`;

export function checkInterestRate(given: InterestRate): void {
  const rates: [string | null, number][] =
    typeof given === 'number' ? [[null, given]] : Object.entries(given);
  for (const [code, rate] of rates) {
    if (code !== null && !isCurrency(code.toUpperCase()))
      throw new InputError(
        'bad-options',
        words`${setting('interestRate')} names ${code}, which is not a currency's code.`,
      );
    if (!(typeof rate === 'number' && rate >= LEAST_RATE && rate <= MOST_RATE))
      throw new InputError(
        'bad-options',
        words`${setting('interestRate')} must be from ${LEAST_RATE} to ${MOST_RATE}, in percent.`,
      );
  }
}

/** Reads `4.3` or `USD=4.3, EUR=2`. Null for any other text. */
export function parseInterestRate(text: string): InterestRate | null {
  const written = text.trim();
  const single = new RegExp(`^${PERCENT}$`).exec(written);
  if (single) return Number(single[1]);
  const pairs = [
    ...written.matchAll(new RegExp(String.raw`([a-z]{3})\s*=\s*${PERCENT}(?:[,;\s]+|$)`, 'giy')),
  ];
  if (pairs.length === 0 || pairs.map(([whole]) => whole).join('') !== written) return null;
  return Object.fromEntries(pairs.map(([, code, rate]) => [code.toUpperCase(), Number(rate)]));
}

/** As `parseInterestRate` reads it. */
export function interestRateText(rate: InterestRate | null | undefined): string {
  if (typeof rate === 'number') return `${rate}`;
  return Object.entries(rate ?? {})
    .map((pair) => pair.join('='))
    .join(', ');
}
