import type { Greeks } from '../../results';
import { valuation } from './plain';
import type { Vanilla } from './types';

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
