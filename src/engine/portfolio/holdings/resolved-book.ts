import { DAY_MS, isoDate } from '../../calendar/days';
import { ContractMarket } from '../../contracts/market/market';
import { withContractTerms } from '../../contracts/trade';
import { InputError } from '../../errors';
import { daysOf, FEWEST_RETURNS, RiskFactor } from '../market/risk-factor';
import { netExposures } from '../seam';
import type { Book, Instrument, Position } from '../types';
import { contractHoldingsOf } from './contracts';
import { holdingsOf, isLinearHolding, linearHolding, pricersOf, type Holding } from './holdings';
import { Resolver, tradedIn, type Row } from './rows';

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
  private readonly markets = new Map<number, ContractMarket>();
  private readonly made = new Map<string, RiskFactor>();

  constructor(
    readonly book: Book,
    instruments: Instrument[],
    /** Later days are left out. */
    until = Infinity,
  ) {
    this.resolver = this.include(instruments);
    const rows = this.resolver.rows();
    const traded = [
      ...new Set(rows.flatMap((row) => tradedIn(row).map((name) => this.factor(name, row.place)))),
    ];
    for (const factor of traded) checkHistory(factor, until);
    // A book of cash alone has the days of whatever series is at hand.
    const dating = traded.length > 0 ? traded : this.names.flatMap((name) => this.find(name, until) ?? []);
    const today = Math.floor(Date.now() / DAY_MS);
    this.days = dating.length > 0 ? daysOf(dating, until) : Int32Array.of(Math.min(until, today));
    this.day = traded.length === 0 && until < Infinity ? until : this.days[this.days.length - 1];
    this.daysPerYear = dating.reduce((most, factor) => Math.max(most, factor.periodsPerYear), 0) || 252;
    this.holdings = this.size(rows);
    this.factors = [...netExposures(pricersOf(this.holdings)).keys()].filter((factor) => !factor.isModelled);
    for (const factor of this.factors) checkHistory(factor, this.day);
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
  find(name: string, day = this.day): RiskFactor | null {
    try {
      const factor = this.factor(name, '');
      return factor.countBy(day) >= FEWEST_RETURNS ? factor : null;
    } catch (error) {
      if (error instanceof InputError) return null;
      throw error;
    }
  }

  /** A trade that names no currency has the currency risk of the holding that it adds to, if there is one. */
  trade(given: Position): Holding {
    const position = withContractTerms(given, this.book.positions);
    const row = this.resolver.row(position, 0, 'The trade');
    const like = position.currency
      ? undefined
      : this.holdings.filter(isLinearHolding).find(({ name }) => name === row.series);
    if (like && (position.value == null || row.contract) && !like.linear.factor?.levelUnit) {
      const { currency } =
        this.book.positions.find((held, index) => (held.row ?? index + 1) === like.rows[0]) ?? {};
      if (currency) return this.trade({ ...position, currency });
    }
    const [trade] = this.size([row]);
    for (const { factor } of trade.pricer.exposures) checkHistory(factor, this.day);
    return like && trade.linear ? linearHolding(trade, { ...trade.linear, rates: like.rates }) : trade;
  }

  /** Other positions, each in the currency that it names, valued at the close of `day`. */
  resolve(positions: Position[], day = this.day): Holding[] {
    const rows = positions.map((position, at) =>
      this.resolver.row(position, position.row ?? at + 1, this.book.name),
    );
    return this.size(rows, day);
  }

  private size(rows: Row[], day = this.day): Holding[] {
    const factorNamed = (name: string, place: string): RiskFactor => this.factor(name, place);
    const plain = rows.filter(({ contract }) => !contract);
    if (plain.length === rows.length) return holdingsOf(rows, factorNamed, day);
    const market = this.markets.get(day) ?? new ContractMarket(day, () => this.resolver.listing, factorNamed);
    this.markets.set(day, market);
    const places = new Map(rows.map(({ row }, place) => [row, place]));
    const placeOf = ({ rows: [first] }: Holding): number => places.get(first) ?? 0;
    return [...holdingsOf(plain, factorNamed, day), ...contractHoldingsOf(rows, market)].sort(
      (a, b) => placeOf(a) - placeOf(b),
    );
  }
}

function checkHistory(factor: RiskFactor, day: number): void {
  if (factor.countBy(day) >= FEWEST_RETURNS) return;
  throw new InputError(
    'too-short',
    `${factor.name} has too few prices by the book's date, ${isoDate(day)}, to say how much it moves.`,
  );
}
