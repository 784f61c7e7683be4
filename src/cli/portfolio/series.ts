import { tenorOf } from '../../engine/contracts/curve/names';
import { contractNamed } from '../../engine/contracts/trade';
import { instrumentsNeeded, instrumentsNeededToTrade } from '../../engine/portfolio';
import { isCurrency } from '../../engine/portfolio/holdings/currencies';
import { wideShockOf } from '../../engine/portfolio/scenarios/shock-text';
import type { Book } from '../../engine/portfolio/types';
import { nameKey } from '../../text';
import type { PortfolioFlags } from '../options/portfolio';

type Named = { instrument: string };

const seriesNamed = (source: string, positions: Named[], names: string[]): string[] =>
  positions.length > 0 ? instrumentsNeeded({ name: source, positions }, names) : [];

/** A shock may also name every implied volatility or curve, or a currency by its code alone. */
function isOfSeries(name: string, names: string[]): boolean {
  const isCode =
    isCurrency(name.trim().toUpperCase()) && !names.some((each) => nameKey(each) === nameKey(name));
  return !isCode && !wideShockOf(name, names);
}

/** The series that the trades and shocks need, beyond the books' own. */
export function seriesOfQuestions(
  { trade = [], shock = [] }: PortfolioFlags,
  books: Book[],
  names: string[],
): string[] {
  const trades = trade.flat().map(({ instrument, amount }) => ({ instrument, quantity: amount }));
  const ofContracts = trades.filter(({ instrument }) =>
    books.some(({ positions }) => contractNamed(instrument, positions)),
  );
  return [
    ...seriesNamed(
      '--trade',
      trades.filter((each) => !ofContracts.includes(each)),
      names,
    ),
    ...(ofContracts.length > 0 ? books : []).flatMap((book) =>
      instrumentsNeededToTrade(book, ofContracts, names, '--trade'),
    ),
    ...seriesNamed(
      '--shock',
      shock.flat().filter(({ instrument }) => isOfSeries(instrument, names)),
      names,
    ),
  ];
}

/** The series that the books take as yields: those with a DV01, and the tenors of the curves that their contracts need. */
export function yieldsOf(books: Book[], needed: string[]): string[] {
  const positions = books.flatMap((book) => book.positions);
  const held = new Set(positions.map(({ instrument }) => nameKey(instrument)));
  const hasTerms = positions.some(({ maturity, expiry }) => maturity ?? expiry);
  return [
    ...positions.filter(({ dv01 }) => dv01).map(({ instrument }) => instrument),
    ...needed.filter((name) => hasTerms && !held.has(nameKey(name)) && tenorOf(name)),
  ];
}
