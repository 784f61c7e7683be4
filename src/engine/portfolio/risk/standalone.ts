import { keepsPace } from '../market/calendar';
import { pnlOf, type Pricer, type ScenarioSet } from '../seam';
import type { TailRisk } from '../types';
import type { BookModel } from './book-model';
import { headlineOf, rootMeanSquare, takeHeadline } from './measures';
import { PnlDistribution } from './pnl-distribution';
import { predictive } from './pnl-model';

/** In a book of up to so many positions, each has a model of its own. */
const MOST_MODELLED = 30;

/** Each position's VaR and ES if it were the whole book. */
export function standalonesOf(model: BookModel): TailRisk[] {
  const { pricers, day } = model;
  if (pricers.length === 1) return [model.headline];
  const scenarios = model.filtered.nextDay(day);
  const pnl = new Float64Array(scenarios.count);
  return pricers.map((pricer) => {
    const exposures = pricer.exposures.filter(({ exposure }) => exposure !== 0);
    if (pricer.isLinear && exposures.length === 0) return { var: 0, es: 0 };
    const isPlain = pricer.isLinear && exposures.length === 1 && exposures[0].cause !== 'currency';
    const isModelled = pricers.length <= MOST_MODELLED;
    const scaled =
      isPlain || (pricer.isLinear && !isModelled) ? fromInstrument(model, pricer, scenarios) : null;
    if (scaled || isModelled) return scaled ?? model.of([pricer]).headline;
    pricer.addPnl(scenarios, pnl.fill(0));
    return takeHeadline(pnl);
  });
}

/** The figures of its largest factor's own fit, scaled up by what its other factors add. */
function fromInstrument(
  { day, seed, calendar }: BookModel,
  pricer: Pricer,
  scenarios: ScenarioSet,
): TailRisk | null {
  const legs = pricer.exposures.filter(({ exposure }) => exposure !== 0);
  const sizes = legs.map(({ factor, exposure }) =>
    legs.length === 1 ? 1 : Math.abs(exposure) * rootMeanSquare(scenarios.movesOf(factor)),
  );
  const largest = Math.max(...sizes);
  const { factor, exposure } = legs[sizes.indexOf(largest)];
  const posterior = factor.currentPosterior(day);
  if (!posterior || largest === 0 || !keepsPace(factor, calendar.daysPerYear)) return null;
  const size = exposure * (legs.length === 1 ? 1 : rootMeanSquare(pnlOf([pricer], scenarios)) / largest);
  const tail = predictive(
    { posterior, series: factor.instrument.series, scale: size * factor.scale },
    1,
    seed,
  );
  const distribution = new PnlDistribution([{ weight: 1, tail }], factor.levelUnit ? 0 : 1 / exposure);
  return headlineOf((level) => distribution.riskAt(level));
}
