import type { RiskFactor } from '../../portfolio/market/risk-factor';
import type { Exposure, Pricer, ScenarioSet } from '../../portfolio/seam';
import { addConverted, type Quote } from '../market/quote';
import type { Greeks } from '../results';
import { addValues } from './pricing/batch';
import { greeksOf } from './pricing/implied';
import { valuation } from './pricing/plain';
import type { Vanilla } from './pricing/types';
import type { Underlying } from './underlying';
import type { VolatilityDriver } from './volatility/driver';

/** A tenor of each curve that gave the option's rate and its payout. */
export type CarryCurves = Record<'rate' | 'payout', RiskFactor | null>;

interface HeldOption {
  option: Vanilla;
  curves: CarryCurves;
  /** Turns the value of one unit into the position's, in the book's currency. */
  units: number;
  underlying: Underlying;
  currency: Quote;
  driver: VolatilityDriver;
  damping: number;
  /** What its price has beyond the model's value, for one unit. */
  basis: number;
  /** The book's day, and the option's implied volatility then. */
  day: number;
  volatility: number;
  /** Whether the forecast stands in for an implied volatility that nothing gives. */
  isAssumed: boolean;
}

/** A shock cannot take an implied volatility below this. */
const LEAST_VOLATILITY = 0.001;

export class OptionPricer implements Pricer {
  readonly isLinear = false;
  readonly value: number;
  private readonly unitValue: number;
  private slopes?: Greeks;
  private legs?: Exposure[];

  constructor(
    private readonly held: HeldOption,
    private readonly volatility = held.volatility,
  ) {
    this.unitValue = valuation(held.option)(held.underlying.spot, volatility);
    this.value = held.units * (this.unitValue + held.basis);
  }

  get underlying(): Underlying {
    return this.held.underlying;
  }

  /** What moves its implied volatility. */
  get implied(): RiskFactor {
    return this.held.driver.factor;
  }

  get greeks(): Greeks {
    if (this.slopes) return this.slopes;
    const { option, underlying, units } = this.held;
    const { delta, gamma, vega, theta } = greeksOf(option, underlying.spot, this.volatility);
    return (this.slopes = {
      delta: units * delta,
      gamma: units * gamma,
      vega: units * vega,
      theta: units * theta,
    });
  }

  get exposures(): Exposure[] {
    const { underlying, driver, damping, currency } = this.held;
    const { delta, vega } = this.greeks;
    return (this.legs ??= [
      ...underlying.quote.exposures('price', delta),
      ...driver.quote.exposures('volatility', 100 * vega * this.volatility * damping),
      ...currency.exposures('currency', this.value),
    ]);
  }

  addPnl(scenarios: ScenarioSet, pnl: Float64Array): void {
    const { option, units, underlying, driver, damping, currency } = this.held;
    const shift = scenarios.volatilityShift?.(underlying.name, driver.factor) ?? 0;
    const batch = {
      spot: underlying.spot,
      volatility: shift === 0 ? this.volatility : Math.max(LEAST_VOLATILITY, this.volatility + shift / 100),
      priceMoves: underlying.quote.logMovesIn(scenarios),
      volatilityMoves: driver.logMovesIn(scenarios),
      damping,
    };
    const later = this.optionIn(scenarios);
    addConverted(pnl, scenarios, currency, this.value, (local) => {
      if (!(this.held.isAssumed && scenarios.isSimulated))
        return addValues(later, batch, units, this.unitValue, local);
      const changes = underlying.unknownLevel.changes(option, later, batch);
      // Whatever level is drawn, an option loses no more than the value that the book gives it.
      for (let s = 0; s < changes.length; s++) local[s] += units * Math.max(-this.unitValue, changes[s]);
    });
  }

  private optionIn({ years, interestShift }: ScenarioSet): Vanilla {
    const { option, curves } = this.held;
    if (years === 0 && !interestShift) return option;
    const shiftOf = (tenor: RiskFactor | null): number => (tenor && interestShift?.(tenor)) ?? 0;
    return {
      ...option,
      years: option.years - years,
      rate: option.rate + shiftOf(curves.rate),
      payout: option.payout + shiftOf(curves.payout),
    };
  }

  /** It keeps its moneyness, its days to expiry and its underlying's value. Only its implied volatility is that day's. */
  on(day: number): Pricer {
    const { driver, damping, volatility } = this.held;
    const then = driver.quote.on(Math.max(day, driver.factor.origin));
    const now = driver.quote.on(this.held.day);
    return then && now ? new OptionPricer(this.held, volatility * (then / now) ** damping) : this;
  }
}
