import type { Pricer } from '../../portfolio/seam';
import type { CurveRisk } from '../results';
import { fractionOf } from './curve';
import { tenorOf } from './names';

/** The DV01 of all positions in each tenor, so that a hedge in a yield nets against the bonds. */
export function curveRisksOf(pricers: Pricer[]): CurveRisk[] {
  const bySeries = new Map<string, number>();
  for (const { exposures, isLinear } of pricers)
    for (const { factor, exposure } of isLinear ? exposures : [])
      if (factor.levelUnit)
        bySeries.set(factor.name, (bySeries.get(factor.name) ?? 0) - (1e-4 * exposure) / fractionOf(factor));
  const tenors = [...bySeries].flatMap(([series, dv01]) => {
    const tenor = tenorOf(series);
    return tenor ? { ...tenor, dv01 } : [];
  });
  return [...new Set(tenors.map(({ curve }) => curve))].sort().map((curve) => {
    const own = tenors.filter((tenor) => tenor.curve === curve).sort((a, b) => a.years - b.years);
    return {
      curve,
      dv01: own.reduce((sum, { dv01 }) => sum + dv01, 0),
      keyRates: own.map(({ label, dv01 }) => ({ tenor: label, dv01 })),
    };
  });
}
