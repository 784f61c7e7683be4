import { InputError } from '../../errors';
import type { Rates, RateTable } from '../../portfolio/holdings/currencies';
import type { Names } from '../../portfolio/holdings/names';
import type { Book } from '../../portfolio/types';
import { curvesAmong, type CurveNames } from '../curve/names';
import { checkInterestRate } from '../interest';
import { refuse, typeOf, type ContractRow } from '../row';

/** What the names of the series at hand offer to a book's contracts, before any series is read. */
export class Listing {
  private found?: CurveNames[];
  private futures?: Set<string | undefined>;
  private volatilities?: Map<string, Set<string>>;
  private readonly interest = new Map<string | null, number | CurveNames | null>();

  constructor(
    readonly book: Book,
    readonly currency: string | null,
    readonly names: Names,
    private readonly table: RateTable,
  ) {
    if (book.interestRate != null) checkInterestRate(book.interestRate);
  }

  get curves(): CurveNames[] {
    return (this.found ??= curvesAmong(this.names.all));
  }

  /** The series that a term of the row names. */
  seriesOf(row: ContractRow, term: 'impliedVolatility' | 'spread', name: string): string {
    return this.names.find(name) ?? refuse(row, term, this.names.unknown(name));
  }

  /** The series of the row's own instrument. */
  underlyingOf({ series, place, position }: ContractRow): string {
    if (series !== null) return series;
    throw new InputError('unknown-instrument', `${place}: ${this.names.unknown(position.instrument)}`);
  }

  /** The series whose product is the price of one currency in another. */
  ratesOf({ place }: ContractRow, from: string, to: string): Rates {
    const rates = this.table.find(from, to);
    if (rates) return rates;
    throw new InputError(
      'missing-rate',
      `${place}: No exchange rate turns ${from} into ${to}. Add a series named ${from}${to} or ${to}${from}.`,
    );
  }

  /** Whether the book holds this series as a future. */
  isHeldAsFuture(series: string): boolean {
    this.futures ??= new Set(
      this.book.positions
        .filter((held) => typeOf(held) === 'future')
        .map((held) => this.names.find(held.instrument)),
    );
    return this.futures.has(series);
  }

  /** The series of implied volatility that the book's rows name for an underlying, if they name just one. */
  volatilityNamedFor(instrument: string): string | undefined {
    const keyOf = (name: string): string => this.names.find(name) ?? name.trim().toUpperCase();
    if (!this.volatilities) {
      this.volatilities = new Map();
      for (const { instrument: held, impliedVolatility: given } of this.book.positions) {
        const series = typeof given === 'string' && this.names.find(given);
        if (series)
          this.volatilities.set(keyOf(held), (this.volatilities.get(keyOf(held)) ?? new Set()).add(series));
      }
    }
    const [first, second] = this.volatilities.get(keyOf(instrument)) ?? [];
    return second === undefined ? first : undefined;
  }

  /** The rate that the user gave, in percent, or else the currency's curve. */
  interestOf(currency: string | null): number | CurveNames | null {
    if (!this.interest.has(currency))
      this.interest.set(currency, this.givenRate(currency) ?? this.curveOf(currency));
    return this.interest.get(currency) ?? null;
  }

  interestSeriesOf(currency: string | null): string[] {
    const interest = this.interestOf(currency);
    return typeof interest === 'number' ? [] : (interest?.tenors.map(({ series }) => series) ?? []);
  }

  private givenRate(currency: string | null): number | null {
    const given = this.book.interestRate ?? null;
    if (given === null || typeof given === 'number') return given;
    const rates = Object.entries(given);
    const named = rates.find(([code]) => code.toUpperCase() === currency);
    return (currency === null && rates.length === 1 ? rates[0] : named)?.[1] ?? null;
  }

  /** A sole curve whose names give no currency is in that of the bonds that take it, or else in the book's. */
  private curveOf(currency: string | null): CurveNames | null {
    const curves = this.curves.filter(({ tenors }) => tenors.length > 1);
    const named = curves.find((curve) => curve.currency === currency && currency !== null);
    if (named || curves.length !== 1) return named ?? null;
    if (currency === null) return curves[0];
    const bond = this.book.positions.find((held) => typeOf(held) === 'bond' && held.maturity);
    const own = curves[0].currency ?? (bond?.currency?.trim().toUpperCase() || this.currency);
    return own === currency ? curves[0] : null;
  }
}
