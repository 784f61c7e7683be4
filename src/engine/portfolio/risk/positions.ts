import { isoDate } from '../../calendar/days';
import { grossOf, netOf, type Holding } from '../holdings/holdings';
import { basisPointOf, isLevel } from '../holdings/linear';
import { keepsPace } from '../market/calendar';
import type { Pricer } from '../seam';
import type { Contribution, GroupRisk, PositionRisk, TailRisk } from '../types';
import type { BookModel } from './book-model';
import { MOST_MODELLED_POSITIONS } from './large-book';
import { headlineOf, takeHeadline } from './measures';
import { PnlDistribution } from './pnl-distribution';
import { predictive } from './pnl-model';

/** Each position's VaR and ES if it were the whole book. In a large book they are read from its scenarios. */
function standalonesOf(model: BookModel): TailRisk[] {
  const { pricers, day } = model;
  if (pricers.length === 1) return [model.headline];
  const scenarios = model.filtered.calibrated(day);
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

export function positionsOf(
  holdings: Holding[],
  model: BookModel,
  components: Contribution[],
): PositionRisk[] {
  const standalones = standalonesOf(model);
  return holdings.map(({ name, group, currency, rows, pricer, linear, details }, at) => {
    const unit = linear?.factor?.levelUnit;
    const priced = linear ? linear.factor : pricer.exposures[0]?.factor;
    return {
      instrument: name,
      type: 'stock',
      label: name,
      group,
      value: pricer.value,
      exposure: pricer.value,
      perUnit: linear && isLevel(linear) ? linear.size : null,
      dv01: unit && unit !== 'plain' ? -linear.size * basisPointOf(unit) : null,
      currency,
      rows,
      asOf: isoDate(priced?.lastDayBy(model.day) ?? model.day),
      alone: standalones[at],
      contribution: components[at],
      ...details,
    };
  });
}

/** The largest component VaR first. */
export function groupsOf(holdings: Holding[], positions: PositionRisk[]): GroupRisk[] {
  const members = new Map<string | null, number[]>();
  holdings.forEach(({ group }, at) => members.get(group)?.push(at) ?? members.set(group, [at]));
  const groups = [...members].map(([group, places]) => {
    const held = places.map((at) => holdings[at]);
    const sum = (key: keyof Contribution): number =>
      places.reduce((total, at) => total + positions[at].contribution[key], 0);
    const contribution = { var: sum('var'), es: sum('es'), volatility: sum('volatility') };
    return { group, count: held.length, gross: grossOf(held), net: netOf(held), contribution };
  });
  return groups.sort((a, b) => b.contribution.var - a.contribution.var);
}
