import { InputError } from '../../errors';
import { setting, words } from '../../findings/words';
import type { LevelUnit } from '../../types';
import type { RiskFactor } from '../market/risk-factor';
import type { Row } from './rows';

/** What makes a profit: a size in one series, and the exchange rates that carry it into the book's currency. */
export interface LinearPosition {
  /** Null for cash. */
  factor: RiskFactor | null;
  /** In the book's currency: the value, or for a level the profit when it rises by one. */
  size: number;
  rates: { factor: RiskFactor; power: number }[];
}

/** The rows of one instrument, group and currency. */
export interface Holding extends LinearPosition {
  name: string;
  group: string | null;
  currency: string | null;
  rows: number[];
}

const LARGEST_AMOUNT = 1e30;

export const isLevel = ({ factor }: Pick<LinearPosition, 'factor'>): boolean => Boolean(factor?.levelUnit);
const valueOf = (stake: LinearPosition): number => (isLevel(stake) ? 0 : stake.size);
export const factorsOf = ({ factor, rates }: LinearPosition): RiskFactor[] => [
  ...(factor ? [factor] : []),
  ...rates.map((rate) => rate.factor),
];
export const basisPointOf = (unit: LevelUnit): number => (unit === 'basis-points' ? 1 : 0.01);

/** The stake's profit, given each series' move. */
export function profitOf(stake: LinearPosition, moveOf: (factor: RiskFactor) => number): number {
  const own = stake.factor ? moveOf(stake.factor) : 0;
  let currency = 0;
  for (const { factor, power } of stake.rates) currency += power * moveOf(factor);
  return stake.size * (isLevel(stake) ? own * Math.exp(currency) : Math.expm1(own + currency));
}

/** Sizes the rows at the prices and rates of `day`, and adds up those that are alike. */
export function holdingsOf(
  rows: Row[],
  factorNamed: (name: string, place: string) => RiskFactor,
  day: number,
): Holding[] {
  const holdings = new Map<string, Holding>();
  for (const row of rows) {
    const { series, currency, place, position } = row;
    const factor = series === null ? null : factorNamed(series, place);
    const rates = row.rates.map(([name, power]) => ({ factor: factorNamed(name, place), power }));
    const size = row.unit * sizeOf(row, factor, day) * exchangeRate(rates, day, place);
    if (!(Math.abs(size) < LARGEST_AMOUNT))
      throw new InputError('bad-position', `${place}: The size of the position is not a usable number.`);
    const name = series ?? position.instrument.trim();
    const group = position.group?.trim() || null;
    const key = JSON.stringify([name, group, currency]);
    const holding = holdings.get(key) ?? { name, group, currency, factor, rates, size: 0, rows: [] };
    holding.size += size;
    holding.rows.push(row.row);
    holdings.set(key, holding);
  }
  return [...holdings.values()];
}

export function exchangeRate(rates: LinearPosition['rates'], day: number, place: string): number {
  return rates.reduce((product, { factor, power }) => {
    const rate = factor.levelUnit ? null : factor.priceOn(day);
    if (rate !== null) return product * rate ** power;
    throw new InputError(
      'missing-rate',
      `${place}: ${factor.name} cannot serve as an exchange rate, since it has no price by the book's date. It must be read as prices, and start before then.`,
    );
  }, 1);
}

function sizeOf({ position, place }: Row, factor: RiskFactor | null, day: number): number {
  const { value, quantity, dv01 } = position;
  const units = quantity == null ? null : quantity * (position.multiplier ?? 1);
  if (value == null && units === null && dv01 == null)
    throw new InputError('bad-position', `${place}: The position has no value, quantity or DV01. Give one.`);
  if (factor?.levelUnit) {
    if (dv01 != null) return -dv01 / basisPointOf(factor.levelUnit);
    if (units !== null) return units;
    throw new InputError(
      'level-by-value',
      `${place}: ${factor.name} is a level, such as a yield, and a value does not say what its moves cost. Give a DV01, or a quantity: the profit when it rises by one.`,
    );
  }
  // Beside a DV01, a value or quantity is a bond's, and would be multiplied by the return of its yield.
  if (dv01 != null && (dv01 !== 0 || (value ?? units) === null)) {
    throw new InputError(
      'dv01-of-price',
      words`${place}: A DV01 is for a yield, and ${factor?.name ?? 'cash'} is not read as one. Read it with ${setting('values', 'level')}, or leave out the DV01 and give a value.`,
    );
  }
  if (value != null || !factor) return value ?? units ?? 0;
  const price = factor.priceOn(day);
  if (price !== null) return (units ?? 0) * price;
  throw new InputError(
    'no-price',
    `${place}: ${factor.name} holds returns and no price to multiply the quantity by. Give a value.`,
  );
}

/** The profit when each of its series moves by one, to first order. A level has no value for a rate to act on. */
export function exposuresOf(stake: LinearPosition): [RiskFactor, number][] {
  const { factor, size, rates } = stake;
  const own: [RiskFactor, number][] = factor ? [[factor, size]] : [];
  return isLevel(stake)
    ? own
    : [...own, ...rates.map((rate): [RiskFactor, number] => [rate.factor, size * rate.power])];
}

/** Adds the stake's profit on each day from `start`: `profitOf`, for many days at once. */
export function addProfits(
  profits: Float64Array,
  stake: LinearPosition,
  movesOf: (factor: RiskFactor) => Float64Array,
  start = 0,
): void {
  const { factor, size, rates } = stake;
  if (factor && rates.length === 0) {
    const moves = movesOf(factor);
    if (factor.levelUnit) for (let t = start; t < moves.length; t++) profits[t] += size * moves[t];
    else for (let t = start; t < moves.length; t++) profits[t] += size * Math.expm1(moves[t]);
    return;
  }
  const moves = new Map(factorsOf(stake).map((each) => [each, movesOf(each)]));
  for (let t = start; t < profits.length; t++)
    profits[t] += profitOf(stake, (each) => moves.get(each)?.[t] ?? 0);
}

export const grossOf = (stakes: LinearPosition[]): number =>
  stakes.reduce((sum, stake) => sum + Math.abs(valueOf(stake)), 0);
export const netOf = (stakes: LinearPosition[]): number =>
  stakes.reduce((sum, stake) => sum + valueOf(stake), 0);
