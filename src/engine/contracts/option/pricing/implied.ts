// What follows from an option's value: the bounds of its price, its implied volatility and its Greeks.

import type { Greeks } from '../../results';
import { solveRising } from '../../solve';
import { payoffOf } from './european';
import { LEAST_LOG_VOLATILITY, MOST_LOG_VOLATILITY } from './layout';
import { valuation } from './plain';
import type { Vanilla } from './types';

/** The least and the most that the option can be worth, whatever the volatility. */
export function priceBounds(option: Vanilla, spot: number): [number, number] {
  const valueAt = valuation({ ...option, isAmerican: false });
  const exercised = option.isAmerican ? payoffOf(option, spot) : 0;
  return [Math.max(exercised, valueAt(spot, 0)), Math.max(exercised, valueAt(spot, Infinity))];
}

/** The volatility at which the option is worth `price`, which lies strictly between its bounds. */
export function impliedVolatility(option: Vanilla, spot: number, price: number): number {
  const solve = (priced: Vanilla, guess: number): number => {
    const valueAt = valuation(priced);
    const gap = (log: number): number => valueAt(spot, Math.exp(log)) - price;
    return solveRising(gap, guess, [LEAST_LOG_VOLATILITY, MOST_LOG_VOLATILITY]);
  };
  const european = solve({ ...option, isAmerican: false }, Math.log(0.3));
  return Math.exp(option.isAmerican ? solve(option, european) : european);
}

/** Of one unit, by central differences. Theta is the whole day's change, which stays finite on the last day. */
export function greeksOf(option: Vanilla, spot: number, volatility: number): Greeks {
  const valueAt = valuation(option);
  const value = valueAt(spot, volatility);
  const step = Math.min(1e-3, 0.005 * volatility * Math.sqrt(option.years));
  const [up, down] = [valueAt(spot * (1 + step), volatility), valueAt(spot * (1 - step), volatility)];
  const nudge = 1e-3 * volatility;
  return {
    delta: (up - down) / (2 * step),
    gamma: (up - 2 * value + down) / (100 * step * step),
    vega: (valueAt(spot, volatility + nudge) - valueAt(spot, volatility - nudge)) / (200 * nudge),
    theta: valuation({ ...option, years: option.years - 1 / 365 })(spot, volatility) - value,
  };
}
