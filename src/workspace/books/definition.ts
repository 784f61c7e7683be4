import { matchNames } from '../../engine/portfolio';
import type { Book } from '../../engine/portfolio/types';
import type { BookRecord, Holdings } from '../store/books';
import { presentMappings } from './mappings';
import type { Market } from './market';

/** What the user has said a book is. */
export type Definition = Pick<BookRecord, 'name' | 'source' | 'choices'>;

/** An instrument that has been renamed is held under its new name, and a name that has no series stops nothing. */
export function unmatchedBook(
  { name, choices }: Omit<Definition, 'source'>,
  { positions, label, tables }: Pick<Holdings, 'positions' | 'label' | 'tables'>,
  market: Market,
): Book {
  const { currency, ratesAgainst, ratesInverted, interestRate, zeroRates } = choices;
  return {
    name,
    positions: positions.map((held) => ({ ...held, instrument: market.presentName(held.instrument) })),
    source: label,
    ...(tables && { tables }),
    mappings: presentMappings(market),
    skipUnknown: true,
    currency,
    ratesAgainst,
    ratesInverted,
    interestRate,
    zeroRates,
  };
}

/** As the engine takes it, with its names matched among all the workspace's series. */
export const toBook: typeof unmatchedBook = (definition, holdings, market) =>
  matchNames(unmatchedBook(definition, holdings, market), market.knownNames);
