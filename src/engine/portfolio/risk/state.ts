// What a stored book keeps from one day to the next, and the holdings that it stands for.
import { dayOf, isoDate } from '../../calendar/days';
import { InputError } from '../../errors';
import {
  isLinearHolding,
  labelOf,
  linearHolding,
  type Holding,
  type LinearHolding,
} from '../holdings/holdings';
import type { ResolvedBook } from '../holdings/resolved-book';
import { CORRELATION_WEIGHTS } from '../market/correlations';
import type { BookState, Contribution, Position } from '../types';
import type { BookModel } from './book-model';

export function stateOf(book: ResolvedBook, model: BookModel, components: Contribution[]): BookState {
  const { day, factors, holdings } = book;
  const componentOf = new Map(holdings.map((holding, at) => [holding, components[at].var]));
  const rowsOf = writtenRows(book);
  const contracts = holdings.filter((holding) => !holding.linear);
  return {
    asOf: book.asOf,
    currency: book.currency,
    ...model.headline,
    volatility: model.volatility,
    dcc: factors.length > 1 ? CORRELATION_WEIGHTS : null,
    holdings: holdings.filter(isLinearHolding).map((holding) => ({
      instrument: holding.name,
      size: holding.linear.size,
      rates: holding.rates.map(({ factor, power }) => [factor.name, power]),
      ...(!holding.linear.factor && { isCash: true }),
      group: holding.group,
      currency: holding.currency,
      written: writtenSize(rowsOf(holding)),
      component: componentOf.get(holding),
    })),
    ...(contracts.length > 0 && {
      contracts: contracts.map((holding) => ({
        label: labelOf(holding),
        positions: rowsOf(holding),
        component: componentOf.get(holding) ?? 0,
      })),
    }),
    volatilities: factors.map((factor) => [factor.name, model.volatilityOf(factor)]),
    older: factors
      .filter((factor) => factor.lastDayBy(day) < day)
      .map((factor) => [factor.name, isoDate(factor.lastDayBy(day))]),
  };
}

/** A holding's rows, as the book has them. */
export function writtenRows({ book }: ResolvedBook): (holding: Holding) => Position[] {
  const byRow = new Map(book.positions.map((position, at) => [position.row ?? at + 1, position]));
  return ({ rows }) => rows.flatMap((row) => byRow.get(row) ?? []);
}

/** The quantity where every row gives one, and else the amounts as written. While it stays, nothing was traded. */
export function writtenSize(rows: Position[]): number {
  const byQuantity = rows.every(({ quantity, dv01 }) => quantity != null && dv01 == null);
  return rows.reduce(
    (sum, { quantity, value, dv01 }) => sum + ((byQuantity ? quantity : (dv01 ?? value ?? quantity)) ?? 0),
    0,
  );
}

/** Null if one of their series is no longer at hand. A holding that had no volatility was cash. */
export function earlierHoldings(
  { holdings, volatilities }: BookState,
  book: ResolvedBook,
): LinearHolding[] | null {
  const factors = new Map(volatilities.map(([name]) => [name, book.find(name)]));
  if ([...factors.values()].includes(null)) return null;
  return holdings.map(({ instrument: name, size, rates, isCash, group = null, currency = null }) =>
    linearHolding(
      { name, group, currency, rows: [] },
      {
        factor: isCash ? null : (factors.get(name) ?? null),
        size,
        rates: rates.map(([rate, power]) => ({ factor: book.factor(rate, book.book.name), power })),
      },
    ),
  );
}

/** The state's contracts, valued at a close. One that can no longer be valued is null. */
export function earlierContracts(
  { contracts = [], asOf }: BookState,
  book: ResolvedBook,
  day = dayOf(asOf),
): (Holding | null)[] {
  return contracts.map(({ positions }) => {
    try {
      return book.resolve(positions, day)[0] ?? null;
    } catch (error) {
      if (error instanceof InputError) return null;
      throw error;
    }
  });
}
