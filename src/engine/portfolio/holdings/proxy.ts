import { isoDate } from '../../calendar/days';
import { normalQuantile } from '../../numerics/normal';
import { noiseOf } from '../market/noise';
import { RiskFactor } from '../market/risk-factor';
import type { Pricer } from '../seam';
import type { Position } from '../types';
import { linearPricer, type LinearPosition } from './linear';

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

type Proxy = NonNullable<Position['proxy']>;

/** What a proxy leaves unexplained of a holding: independent normal moves, on the days of the proxy. */
export function specificFactor({ name, specificRisk }: Proxy, series: RiskFactor): RiskFactor {
  const noise = noiseOf(name);
  const volatility = specificRisk / Math.sqrt(series.periodsPerYear);
  // The sizes step through their distribution evenly, so that no week is wild or calm by chance. The signs are random.
  const values = Array.from(series.days, (day, at) => {
    const size = normalQuantile(0.5 + (((at + 0.5) * GOLDEN_RATIO) % 1) / 2);
    return volatility * size * Math.sign(noise(day));
  });
  const own = { name: `${name} (specific risk)`, dates: series.instrument.series.dates, values };
  const factor = new RiskFactor(
    { series: own, posterior: null, last: null, firstDate: isoDate(series.origin) },
    name,
  );
  factor.isModelled = true;
  return factor;
}

/** Its return is beta times its proxy's. Its specific risk counts in a VaR, and not in a stress test or a P&L. */
export function proxyPricer(position: LinearPosition, { beta }: Proxy, specific: RiskFactor): Pricer {
  const { size } = position;
  const [followed, cash, own] = [
    { ...position, size: beta * size },
    { ...position, factor: null, size: (1 - beta) * size },
    { factor: specific, size, rates: [] },
  ].map(linearPricer);
  return {
    value: size,
    exposures: [...followed.exposures, ...cash.exposures, ...own.exposures],
    isLinear: true,
    addPnl(scenarios, pnl) {
      for (const part of scenarios.isSimulated ? [followed, cash, own] : [followed, cash])
        part.addPnl(scenarios, pnl);
    },
  };
}
