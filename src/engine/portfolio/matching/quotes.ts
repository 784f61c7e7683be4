import { dayOf } from '../../calendar/days';
import { RateTable, readCurrency } from '../holdings/currencies';
import { FEWEST_RETURNS, RiskFactor } from '../market/risk-factor';
import type { Book, Instrument } from '../types';

/** Prices and exchange rates on a day, or the last ones. Null stands for the book's currency. */
export class Quotes {
  readonly rates: RateTable;
  private readonly instruments: Map<string, Instrument>;
  private readonly known = new Map<string, number | null>();

  constructor(
    book: Book,
    instruments: Instrument[],
    private readonly home: string | null,
    private readonly asOf?: string,
  ) {
    this.instruments = new Map(instruments.map((instrument) => [instrument.series.name, instrument]));
    this.rates = new RateTable([...this.instruments.keys()], book);
  }

  /** Null for a level, and for a series of returns. */
  priceOf(name: string, date?: string | null): number | null {
    const instrument = this.instruments.get(name);
    const day = date ?? this.asOf;
    if (!instrument || instrument.series.levelUnit) return null;
    const { dates } = instrument.series;
    if (!day || !dates || dates.length < FEWEST_RETURNS || day >= dates[dates.length - 1])
      return instrument.last;
    const key = `${name}\n${day}`;
    if (!this.known.has(key))
      this.known.set(key, new RiskFactor(instrument, name).priceOn(dayOf(day)) ?? instrument.last);
    return this.known.get(key) ?? null;
  }

  convert(
    amount: number,
    from: string | null | undefined,
    to: string | null | undefined,
    date?: string | null,
  ): number | null {
    const [own, other] = [from, to].map((currency) => this.inHome(currency, date));
    return own === null || other === null ? null : (amount * own) / other;
  }

  private inHome(currency: string | null | undefined, date?: string | null): number | null {
    if (!currency) return 1;
    const { code, unit } = readCurrency(currency);
    const way = this.home === null ? null : this.rates.find(code, this.home);
    const rate = way?.reduce(
      (product, [series, power]) => product * (this.priceOf(series, date) ?? NaN) ** power,
      unit,
    );
    return rate !== undefined && Number.isFinite(rate) ? rate : null;
  }
}
