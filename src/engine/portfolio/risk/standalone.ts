import { keepsPace } from '../market/calendar';
import type { Pricer } from '../seam';
import type { TailRisk } from '../types';
import type { BookModel } from './book-model';
import { MOST_MODELLED_POSITIONS } from './large-book';
import { headlineOf, takeHeadline } from './measures';
import { PnlDistribution } from './pnl-distribution';
import { predictive } from './pnl-model';

/** Each position's VaR and ES if it were the whole book. In a large book they are read from its scenarios. */
export function standalonesOf(model: BookModel): TailRisk[] {
  const { pricers, day } = model;
  if (pricers.length === 1) return [model.headline];
  const scenarios = model.filtered.nextDay(day);
  const pnl = new Float64Array(scenarios.count);
  return pricers.map((pricer) => {
    const legs = pricer.exposures.filter(({ exposure }) => exposure !== 0);
    if (pricer.isLinear && legs.length === 0) return { var: 0, es: 0 };
    const isPlain = pricer.isLinear && legs.length === 1 && legs[0].cause !== 'currency';
    const own = isPlain ? fromInstrument(model, legs[0]) : null;
    if (own) return own;
    if (pricers.length <= MOST_MODELLED_POSITIONS) return model.of([pricer]).headline;
    pricer.addPnl(scenarios, pnl.fill(0));
    return takeHeadline(pnl);
  });
}

/** The figures of the instrument's own fit, where the book rests on that. */
function fromInstrument(
  model: BookModel,
  { factor, exposure }: Pricer['exposures'][number],
): TailRisk | null {
  const posterior = model.posteriorOf(factor);
  if (!posterior || !keepsPace(factor, model.calendar.daysPerYear)) return null;
  const fitted = { posterior, series: factor.instrument.series, scale: exposure * factor.scale };
  const tail = predictive(fitted, 1, model.seed);
  const distribution = new PnlDistribution([{ weight: 1, tail }], factor.levelUnit ? 0 : 1 / exposure);
  return headlineOf((level) => distribution.riskAt(level));
}
