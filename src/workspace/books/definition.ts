import type { Book } from '../../engine/portfolio/types';
import type { BookRecord, Holdings } from '../store/books';
import type { Market } from './market';

/** What the user has said a book is. */
export type Definition = Pick<BookRecord, 'name' | 'source' | 'choices'>;

/** As the engine takes it. An instrument that has been renamed is held under its new name. */
export function toBook(
  { name, choices }: Omit<Definition, 'source'>,
  { positions, label }: Pick<Holdings, 'positions' | 'label'>,
  market: Market,
): Book {
  const { currency, ratesAgainst, ratesInverted, interestRate, zeroRates } = choices;
  return {
    name,
    positions: positions.map((held) => ({ ...held, instrument: market.presentName(held.instrument) })),
    source: label,
    currency,
    ratesAgainst,
    ratesInverted,
    interestRate,
    zeroRates,
  };
}
