import { InputError } from '../../errors';
import type { Rates } from '../../portfolio/holdings/currencies';
import type { RiskFactor } from '../../portfolio/market/risk-factor';
import { Curve } from '../curve/curve';
import type { CurveNames } from '../curve/names';
import { report, type ContractRow } from '../row';
import type { Listing } from './listing';
import { Quote } from './quote';

/** Beyond these terms in years, a missing interest rate is worth a note, and then a warning. */
const INTEREST_MATTERS = { note: 1 / 12, warning: 1 };
/** An older curve no longer gives the interest rate. */
const OLDEST_INTEREST_DAYS = 92;

/** The prices, curves and rates of one day, each made once and shared by all of a book's contracts. */
export class ContractMarket {
  private readonly quotes = new Map<string, Quote>();
  private readonly curves = new Map<string, Curve | null>();

  constructor(
    readonly day: number,
    private readonly latestListing: () => Listing,
    readonly factor: (name: string, place: string) => RiskFactor,
  ) {}

  /** It grows as further series become known. */
  get listing(): Listing {
    return this.latestListing();
  }

  /** The product of some series, with its price today. */
  quote({ place }: ContractRow, rates: Rates): { quote: Quote; price: number } {
    const key = rates.join('\n');
    const legs = (): Quote['legs'] =>
      rates.map(([name, power]) => ({ factor: this.factor(name, place), power }));
    const quote = this.quotes.get(key) ?? new Quote(legs(), this.day);
    this.quotes.set(key, quote);
    const price = quote.on(this.day);
    if (price !== null) return { quote, price };
    throw new InputError(
      'no-price',
      `${place}: The contract is valued from ${rates.map(([name]) => name).join(' and ')}, which has no positive price on the book's date. It must be read as prices, and start before then.`,
    );
  }

  /** Null where none of its tenors is a yield with a recent value. */
  curve({ place }: ContractRow, names: CurveNames): Curve | null {
    if (!this.curves.has(names.name)) {
      const tenors = names.tenors.map((tenor) => ({ ...tenor, factor: this.factor(tenor.series, place) }));
      this.curves.set(names.name, Curve.of(names, tenors, this.day, this.listing.book.zeroRates ?? false));
    }
    return this.curves.get(names.name) ?? null;
  }

  /** Continuous, as a fraction, for so many years. */
  interest(row: ContractRow, currency: string | null, years: number): number {
    const source = this.listing.interestOf(currency);
    if (typeof source === 'number') return source / 100;
    const curve = this.interestCurve(row, currency);
    if (curve) return curve.zeroRate(years, this.day);
    if (years > INTEREST_MATTERS.note) {
      const code = years > INTEREST_MATTERS.warning ? 'no-long-interest-rate' : 'no-interest-rate';
      report(row, code, currency ?? "the book's currency");
    }
    return 0;
  }

  /** A tenor of the curve that gives the interest, by which a shock to that curve is known. Null without a curve. */
  interestFactor(row: ContractRow, currency: string | null): RiskFactor | null {
    return this.interestCurve(row, currency)?.tenors[0].factor ?? null;
  }

  private interestCurve(row: ContractRow, currency: string | null): Curve | null {
    const source = this.listing.interestOf(currency);
    const curve = source && typeof source !== 'number' ? this.curve(row, source) : null;
    if (!curve || curve.isForeignTo(currency)) return null;
    return this.day - curve.lastDayBy(this.day) <= OLDEST_INTEREST_DAYS ? curve : null;
  }
}
