import { InputError } from '../../errors';
import { setting, words } from '../../findings/words';
import type { LevelUnit } from '../../types';
import type { Track } from '../market/track';
import type { Row } from './rows';

/** What makes a profit: a size in one series, and the exchange rates that carry it into the book's currency. */
export interface Stake {
  /** Null for cash. */
  track: Track | null;
  /** In the book's currency: the value, or for a level the profit when it rises by one. */
  size: number;
  rates: { track: Track; power: number }[];
}

/** The rows of one instrument, group and currency. */
export interface Holding extends Stake {
  name: string;
  group: string | null;
  currency: string | null;
  rows: number[];
}

const LARGEST_AMOUNT = 1e30;

export const isLevel = ({ track }: Pick<Stake, 'track'>): boolean => Boolean(track?.levelUnit);
const valueOf = (stake: Stake): number => (isLevel(stake) ? 0 : stake.size);
export const tracksOf = ({ track, rates }: Stake): Track[] => [
  ...(track ? [track] : []),
  ...rates.map((rate) => rate.track),
];
export const basisPointOf = (unit: LevelUnit): number => (unit === 'basis-points' ? 1 : 0.01);

/** The stake's profit, given each series' move. */
export function profitOf(stake: Stake, moveOf: (track: Track) => number): number {
  const own = stake.track ? moveOf(stake.track) : 0;
  let currency = 0;
  for (const { track, power } of stake.rates) currency += power * moveOf(track);
  return stake.size * (isLevel(stake) ? own * Math.exp(currency) : Math.expm1(own + currency));
}

/** Sizes the rows at the prices and rates of `day`, and adds up those that are alike. */
export function holdingsOf(
  rows: Row[],
  trackOf: (name: string, place: string) => Track,
  day: number,
): Holding[] {
  const holdings = new Map<string, Holding>();
  for (const row of rows) {
    const { series, currency, place, position } = row;
    const track = series === null ? null : trackOf(series, place);
    const rates = row.rates.map(([name, power]) => ({ track: trackOf(name, place), power }));
    const size = row.unit * sizeOf(row, track, day) * exchangeRate(rates, day, place);
    if (!(Math.abs(size) < LARGEST_AMOUNT))
      throw new InputError('bad-position', `${place}: The size of the position is not a usable number.`);
    const name = series ?? position.instrument.trim();
    const group = position.group?.trim() || null;
    const key = JSON.stringify([name, group, currency]);
    const holding = holdings.get(key) ?? { name, group, currency, track, rates, size: 0, rows: [] };
    holding.size += size;
    holding.rows.push(row.row);
    holdings.set(key, holding);
  }
  return [...holdings.values()];
}

export function exchangeRate(rates: Stake['rates'], day: number, place: string): number {
  return rates.reduce((product, { track, power }) => {
    const rate = track.levelUnit ? null : track.priceOn(day);
    if (rate !== null) return product * rate ** power;
    throw new InputError(
      'missing-rate',
      `${place}: ${track.name} cannot serve as an exchange rate, since it has no price by the book's date. It must be read as prices, and start before then.`,
    );
  }, 1);
}

function sizeOf({ position, place }: Row, track: Track | null, day: number): number {
  const { value, quantity, dv01 } = position;
  const units = quantity == null ? null : quantity * (position.multiplier ?? 1);
  if (value == null && units === null && dv01 == null)
    throw new InputError('bad-position', `${place}: The position has no value, quantity or DV01. Give one.`);
  if (track?.levelUnit) {
    if (dv01 != null) return -dv01 / basisPointOf(track.levelUnit);
    if (units !== null) return units;
    throw new InputError(
      'level-by-value',
      `${place}: ${track.name} is a level, such as a yield, and a value does not say what its moves cost. Give a DV01, or a quantity: the profit when it rises by one.`,
    );
  }
  // Beside a DV01, a value or quantity is a bond's, and would be multiplied by the return of its yield.
  if (dv01 != null && (dv01 !== 0 || (value ?? units) === null)) {
    throw new InputError(
      'dv01-of-price',
      words`${place}: A DV01 is for a yield, and ${track?.name ?? 'cash'} is not read as one. Read it with ${setting('values', 'level')}, or leave out the DV01 and give a value.`,
    );
  }
  if (value != null || !track) return value ?? units ?? 0;
  const price = track.priceOn(day);
  if (price !== null) return (units ?? 0) * price;
  throw new InputError(
    'no-price',
    `${place}: ${track.name} holds returns and no price to multiply the quantity by. Give a value.`,
  );
}

/** The profit when each of its series moves by one, to first order. A level has no value for a rate to act on. */
export function exposuresOf(stake: Stake): [Track, number][] {
  const { track, size, rates } = stake;
  const own: [Track, number][] = track ? [[track, size]] : [];
  return isLevel(stake)
    ? own
    : [...own, ...rates.map((rate): [Track, number] => [rate.track, size * rate.power])];
}

/** Adds the stake's profit on each day from `start`: `profitOf`, for many days at once. */
export function addProfits(
  profits: Float64Array,
  stake: Stake,
  movesOf: (track: Track) => Float64Array,
  start = 0,
): void {
  const { track, size, rates } = stake;
  if (track && rates.length === 0) {
    const moves = movesOf(track);
    if (track.levelUnit) for (let t = start; t < moves.length; t++) profits[t] += size * moves[t];
    else for (let t = start; t < moves.length; t++) profits[t] += size * Math.expm1(moves[t]);
    return;
  }
  const moves = new Map(tracksOf(stake).map((each) => [each, movesOf(each)]));
  for (let t = start; t < profits.length; t++)
    profits[t] += profitOf(stake, (each) => moves.get(each)?.[t] ?? 0);
}

export const grossOf = (stakes: Stake[]): number =>
  stakes.reduce((sum, stake) => sum + Math.abs(valueOf(stake)), 0);
export const netOf = (stakes: Stake[]): number => stakes.reduce((sum, stake) => sum + valueOf(stake), 0);
