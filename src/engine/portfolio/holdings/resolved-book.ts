import { isoDate } from '../../calendar/days';
import { InputError } from '../../errors';
import { daysOf, FEWEST_RETURNS, RiskFactor } from '../market/risk-factor';
import type { Book, Instrument, Position } from '../types';
import { holdingsOf, factorsOf, type Holding } from './holdings';
import { Resolver, type Row } from './rows';

/** A book set against the instruments at hand: what it holds, and the days on which any of that traded. */
export class ResolvedBook {
  readonly holdings: Holding[];
  /** Of the holdings and their exchange rates, by name, so that the order of the rows changes no figure. */
  readonly factors: RiskFactor[];
  /** The first price's day, and then each day of the book. */
  readonly days: Int32Array;
  readonly day: number;
  readonly daysPerYear: number;
  private resolver: Resolver;
  private readonly instruments = new Map<string, Instrument>();
  private readonly made = new Map<string, RiskFactor>();

  constructor(
    readonly book: Book,
    instruments: Instrument[],
  ) {
    this.resolver = this.include(instruments);
    const rows = this.resolver.rows();
    const traded = [...new Set(rows.flatMap((row) => this.tradedIn(row)))];
    if (traded.length === 0)
      throw new InputError(
        'empty-book',
        `${book.source ?? book.name} holds only cash in its own currency, which has no risk.`,
      );
    this.days = daysOf(traded);
    this.day = this.days[this.days.length - 1];
    this.daysPerYear = Math.max(...traded.map((factor) => factor.periodsPerYear));
    this.holdings = this.size(rows);
    this.factors = [...new Set(this.holdings.flatMap(factorsOf))].sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  get asOf(): string {
    return isoDate(this.day);
  }

  get currency(): string | null {
    return this.resolver.currency;
  }

  get names(): string[] {
    return this.resolver.names.all;
  }

  /** A name that is known already keeps its instrument. */
  include(instruments: Instrument[]): Resolver {
    for (const instrument of instruments)
      if (!this.instruments.has(instrument.series.name))
        this.instruments.set(instrument.series.name, instrument);
    return (this.resolver = new Resolver(this.book, [...this.instruments.keys()]));
  }

  /** By its name, in any case of letters. `place` begins the message of a refusal. */
  factor(name: string, place: string): RiskFactor {
    const { names } = this.resolver;
    const instrument = this.instruments.get(name) ?? this.instruments.get(names.find(name) ?? name);
    if (!instrument) throw new InputError('unknown-instrument', `${place}: ${names.unknown(name)}`);
    const factor = this.made.get(instrument.series.name) ?? new RiskFactor(instrument, place);
    this.made.set(factor.name, factor);
    return factor;
  }

  /** Null for one that is not at hand, or that cannot be used on the book's date. */
  find(name: string): RiskFactor | null {
    try {
      const factor = this.factor(name, '');
      return factor.countBy(this.day) >= FEWEST_RETURNS ? factor : null;
    } catch (error) {
      if (error instanceof InputError) return null;
      throw error;
    }
  }

  /** A trade that names no currency has the currency risk of the holding that it adds to, if there is one. */
  trade(position: Position): Holding {
    const row = this.resolver.row(position, 0, 'The trade');
    const like = position.currency ? undefined : this.holdings.find(({ name }) => name === row.series);
    if (like && position.value == null && !like.factor?.levelUnit) {
      const { currency } =
        this.book.positions.find((held, index) => (held.row ?? index + 1) === like.rows[0]) ?? {};
      if (currency) return this.trade({ ...position, currency });
    }
    const [trade] = this.size([row]);
    return like ? { ...trade, rates: like.rates } : trade;
  }

  private size(rows: Row[]): Holding[] {
    return holdingsOf(rows, (name, place) => this.factor(name, place), this.day);
  }

  /** Foreign cash trades when its rate does. */
  private tradedIn({ series, rates, place }: Row): RiskFactor[] {
    return (series === null ? rates.map(([name]) => name) : [series]).map((name) => this.factor(name, place));
  }
}
