import { isoDate } from '../../calendar/days';
import type { Rates } from '../../portfolio/holdings/currencies';
import { daysOf, RiskFactor } from '../../portfolio/market/risk-factor';
import type { Listing } from '../market/listing';
import type { ContractMarket } from '../market/market';
import { pairOf } from '../market/pair';
import type { Quote } from '../market/quote';
import { refuse, type ContractRow } from '../row';
import { addValues } from './pricing/batch';
import type { Batch, Vanilla } from './pricing/types';
import { normalDraws } from './volatility/draws';
import { TermForecast } from './volatility/forecast';
import { ModelledVolatility } from './volatility/modelled';

/** What all the options on one underlying share. */
export class Underlying {
  readonly forecast: TermForecast;
  readonly unknownLevel: UnknownLevel;
  /** Its own series, or one made from those of a crossed exchange rate. */
  private readonly factor: RiskFactor;
  private model?: ModelledVolatility;

  constructor(
    readonly name: string,
    readonly quote: Quote,
    readonly spot: number,
    private readonly day: number,
  ) {
    const [first] = quote.legs;
    this.factor = quote.legs.length === 1 && first.power === 1 ? first.factor : crossed(name, quote);
    this.forecast = new TermForecast(this.factor, this.factor.levelUnit ? 1 / spot : 1, day);
    this.unknownLevel = new UnknownLevel(name);
  }

  get modelledVolatility(): ModelledVolatility {
    return (this.model ??= new ModelledVolatility(this.factor, this.day));
  }
}

function crossed(name: string, { legs }: Quote): RiskFactor {
  const origin = Math.max(...legs.map(({ factor }) => factor.origin));
  const days = daysOf(legs.map(({ factor }) => factor)).filter((day) => day >= origin);
  const moves = legs.map(({ factor, power }) => factor.movesOn(days).map((move) => 100 * power * move));
  const values = Array.from(moves[0], (_, t) => moves.reduce((sum, leg) => sum + leg[t], 0));
  const series = { name, dates: Array.from(days.subarray(1), isoDate), values };
  return new RiskFactor({ series, posterior: null, last: null, firstDate: isoDate(days[0]) }, name);
}

/** The underlying's name, and the series whose product is its price. */
export function underlyingSeries(row: ContractRow, listing: Listing): { name: string; rates: Rates } {
  const pair = row.series === null && pairOf(row.position.instrument);
  if (pair) return { name: pair.base + pair.quote, rates: listing.ratesOf(row, pair.base, pair.quote) };
  const name = listing.underlyingOf(row);
  return { name, rates: [[name, 1]] };
}

const known = new WeakMap<Quote, Underlying>();

export function underlyingOf(row: ContractRow, market: ContractMarket): Underlying {
  const { name, rates } = underlyingSeries(row, market.listing);
  const { levelUnit } = market.factor(rates[0][0], row.place);
  if (levelUnit && levelUnit !== 'plain')
    refuse(
      row,
      'instrument',
      `${name} is a yield, and options on yields are not covered. Name the future that the option is on.`,
    );
  const { quote, price } = market.quote(row, rates);
  const underlying = known.get(quote) ?? new Underlying(name, quote, price, market.day);
  known.set(quote, underlying);
  return underlying;
}

// An option with no price and no implied volatility is valued at the forecast, but its risk depends on the market's
// level, which is unknown and usually higher. So each scenario of a VaR draws a level, and values the option at it
// before and after the move. Implied volatility exceeds realised by about a tenth on stocks and a quarter on indices.

/** Of the logarithm of the three-month implied volatility over the forecast. */
const LOG_RATIO = { mean: 0.15, deviation: 0.2 };

class UnknownLevel {
  private offsets: Float64Array = new Float64Array(0);
  private still: Float64Array = new Float64Array(0);
  private readonly moved = new WeakMap<Float64Array, Float64Array>();

  constructor(private readonly underlying: string) {}

  /** The change in one unit's value in each scenario, as it goes from `today` to `later`. */
  changes(today: Vanilla, later: Vanilla, batch: Batch): Float64Array {
    const { length } = batch.priceMoves;
    if (this.offsets.length !== length) {
      this.offsets = normalDraws('implied level', this.underlying, length).map(
        (z) => LOG_RATIO.deviation * z,
      );
      this.still = new Float64Array(length);
    }
    const volatilityMoves =
      this.moved.get(batch.volatilityMoves) ?? batch.volatilityMoves.map((move, s) => move + this.offsets[s]);
    this.moved.set(batch.volatilityMoves, volatilityMoves);
    const after = { ...batch, volatility: batch.volatility * Math.exp(LOG_RATIO.mean), volatilityMoves };
    const changes = new Float64Array(length);
    addValues(later, after, 1, 0, changes);
    addValues(today, { ...after, priceMoves: this.still, volatilityMoves: this.offsets }, -1, 0, changes);
    return changes;
  }
}
