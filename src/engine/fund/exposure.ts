import { tenorOf } from '../contracts/curve/names';
import { groupBy } from '../group-by';
import { sumOf } from '../numerics/sum';
import { isCurrency, RateTable } from '../portfolio/holdings/currencies';
import type { BookRisk, PositionRisk } from '../portfolio/types';
import type { ExposureLine, Exposures } from './types';

const DERIVATIVES = ['future', 'forward', 'call', 'put'];

export const isDerivative = ({ type }: PositionRisk): boolean => DERIVATIVES.includes(type ?? '');

const isCash = ({ type, instrument }: PositionRisk): boolean => type === 'cash' || /^cash$/i.test(instrument);

/** A derivative's notional, with an option by its delta; anything else's market value. Cash and levels have none. */
export function exposureOf(position: PositionRisk): number {
  if (isCash(position)) return 0;
  return (isDerivative(position) ? position.exposure : position.value) ?? 0;
}

export const grossExposure = (positions: PositionRisk[]): number =>
  sumOf(positions, (position) => Math.abs(exposureOf(position)));

export const netExposure = (positions: PositionRisk[]): number => sumOf(positions, exposureOf);

/** Net exposures by instrument, so that an option counts with its underlying. */
export function exposureByName(positions: PositionRisk[]): { name: string; amount: number }[] {
  return [...groupBy(positions, ({ instrument }) => instrument)].map(([name, held]) => ({
    name,
    amount: netExposure(held),
  }));
}

type Leg = [name: string, amount: number];

function linesOf(legs: Leg[]): ExposureLine[] {
  const held = legs.filter(([, amount]) => amount !== 0);
  return [...groupBy(held, ([name]) => name)]
    .map(([name, own]) => {
      const long = sumOf(own, ([, amount]) => Math.max(0, amount));
      const short = sumOf(own, ([, amount]) => Math.min(0, amount));
      return { name, long, short, net: long + short };
    })
    .sort((a, b) => b.long - b.short - (a.long - a.short));
}

function currencyPairOf(series: string): [priced: string, paid: string] | null {
  const rate = new RateTable([series], {}).quoted(series);
  return rate && isCurrency(rate.priced) && isCurrency(rate.paid) ? [rate.priced, rate.paid] : null;
}

/**
 * What moves with each currency: a position's market value, so that a foreign future counts for nothing. A position
 * in an exchange rate is also long the first currency and short the second.
 */
function currencyLegs(position: PositionRisk, own: string): Leg[] {
  const pair = currencyPairOf(position.instrument);
  const heldIn = position.currency ?? own;
  const value = position.value ?? 0;
  if (!pair) return [[heldIn, value]];
  const exposure = exposureOf(position);
  const legs: Leg[] = [
    [heldIn, value],
    [pair[0], exposure],
    [pair[1], -exposure],
  ];
  return [...groupBy(legs, ([name]) => name)].map(([name, same]) => [
    name,
    sumOf(same, ([, amount]) => amount),
  ]);
}

function typeLeg(position: PositionRisk): Leg {
  if (isCash(position)) return ['cash', position.value ?? 0];
  const { type = 'stock' } = position;
  return [type === 'call' || type === 'put' ? 'option' : type, exposureOf(position)];
}

/** "UST 10Y yield" has the tenor 10Y. A yield whose name gives none stands for itself, after the others. */
function tenorIn(name: string): { tenor: string; years: number } {
  const { label = name, years = Number.MAX_VALUE } = tenorOf(name) ?? {};
  return { tenor: label, years };
}

function tenorsOf(positions: PositionRisk[]): Exposures['tenor'] {
  const parts = positions
    .flatMap(({ keyRates, dv01, instrument }) => keyRates ?? (dv01 ? [{ tenor: instrument, dv01 }] : []))
    .map(({ tenor, dv01 }) => ({ ...tenorIn(tenor), dv01 }))
    .sort((a, b) => a.years - b.years);
  return [...groupBy(parts, ({ tenor }) => tenor)]
    .map(([tenor, own]) => ({ tenor, dv01: sumOf(own, ({ dv01 }) => dv01) }))
    .filter(({ dv01 }) => dv01 !== 0);
}

export function exposuresOf({ positions, currency }: BookRisk): Exposures {
  const legs = positions.flatMap((position) => currencyLegs(position, currency ?? ''));
  return {
    currency: linesOf(legs.filter(([name]) => name !== '')),
    type: linesOf(positions.map(typeLeg)),
    tenor: tenorsOf(positions),
  };
}
