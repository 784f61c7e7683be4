import { isoDate } from '../../calendar/days';
import { grossOf, netOf, type Holding } from '../holdings/holdings';
import { basisPointOf, isLevel } from '../holdings/linear';
import type { Contribution, GroupRisk, PositionRisk } from '../types';
import type { BookModel } from './book-model';
import { standalonesOf } from './standalone';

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
