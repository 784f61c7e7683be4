import type { ContractFinding } from '../../contracts/findings';
import { LARGEST_AMOUNT } from '../../contracts/row';
import { InputError } from '../../errors';
import { setting, words } from '../../findings/words';
import type { RiskFactor } from '../market/risk-factor';
import type { Pricer } from '../seam';
import type { Position, PositionRisk } from '../types';
import { basisPointOf, linearPricer, type LinearPosition } from './linear';
import { proxyPricer, specificFactor } from './proxy';
import type { Row } from './rows';

/** The rows of one instrument, terms, group and currency. */
export interface Holding {
  name: string;
  group: string | null;
  currency: string | null;
  rows: number[];
  /** The exchange rates that carry it into the book's currency. */
  rates: LinearPosition['rates'];
  pricer: Pricer;
  /** For a plain price, level or cash, which a trade can resize. A contract has none. */
  linear?: LinearPosition;
  /** What its entry among the book's positions says besides. */
  details?: Partial<PositionRisk>;
  findings?: ContractFinding[];
}

export type LinearHolding = Holding & { linear: LinearPosition };

const LEAST_FACE_VALUE = 10_000;

export const isLinearHolding = (holding: Holding): holding is LinearHolding => holding.linear !== undefined;
export const factorsOf = ({ pricer }: Holding): RiskFactor[] => pricer.exposures.map(({ factor }) => factor);
export const pricersOf = (holdings: Holding[]): Pricer[] => holdings.map(({ pricer }) => pricer);
export const labelOf = ({ name, details }: Holding): string => details?.label ?? name;

export function linearHolding(
  { name, group, currency, rows }: Pick<Holding, 'name' | 'group' | 'currency' | 'rows'>,
  linear: LinearPosition,
): LinearHolding {
  return { name, group, currency, rows, rates: linear.rates, linear, pricer: linearPricer(linear) };
}

export const resized = (holding: LinearHolding, size: number): LinearHolding =>
  linearHolding(holding, { ...holding.linear, size });

/** Sizes the rows at the prices and rates of `day`, and adds up those that are alike. */
export function holdingsOf(
  rows: Row[],
  factorNamed: (name: string, place: string) => RiskFactor,
  day: number,
): Holding[] {
  const holdings = new Map<string, Holding>();
  const specifics = new Map<string, RiskFactor>();
  for (const row of rows) {
    const { series, currency, place, position } = row;
    const factor = series === null ? null : factorNamed(series, place);
    const rates = row.rates.map(([name, power]) => ({ factor: factorNamed(name, place), power }));
    const size = row.unit * sizeOf(row, factor, day) * exchangeRate(rates, day, place);
    if (!(Math.abs(size) < LARGEST_AMOUNT))
      throw new InputError('bad-position', `${place}: The size of the position is not a usable number.`);
    const { proxy } = position;
    const name = proxy?.name ?? series ?? position.instrument.trim();
    const group = position.group?.trim() || null;
    const key = JSON.stringify([name, group, currency]);
    const earlier = holdings.get(key);
    const rowNumbers = earlier?.rows ?? [];
    rowNumbers.push(row.row);
    const linear = { factor, rates, size: size + (earlier?.linear?.size ?? earlier?.pricer.value ?? 0) };
    if (proxy && factor && !factor.levelUnit) {
      const specific = specifics.get(name) ?? specificFactor(proxy, factor);
      specifics.set(name, specific);
      holdings.set(key, {
        name,
        group,
        currency,
        rows: rowNumbers,
        rates,
        pricer: proxyPricer(linear, proxy, specific),
      });
    } else {
      const type = position.type || (!factor ? 'cash' : factor.levelUnit ? 'level' : 'stock');
      holdings.set(key, {
        ...linearHolding({ name, group, currency, rows: rowNumbers }, linear),
        details: { type },
        findings:
          earlier?.findings ??
          (mayBeFaceValue(position, factor) ? [{ code: 'face-or-sensitivity', subject: name }] : undefined),
      });
    }
  }
  return [...holdings.values()];
}

const mayBeFaceValue = ({ quantity, multiplier, dv01 }: Position, factor: RiskFactor | null): boolean =>
  factor?.levelUnit === 'percent' &&
  dv01 == null &&
  multiplier == null &&
  Math.abs(quantity ?? 0) >= LEAST_FACE_VALUE;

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
  // A bond's quantity is its face value, and its price is in percent of that.
  const units =
    quantity == null ? null : quantity * (position.multiplier ?? (position.type === 'bond' ? 0.01 : 1));
  if (value == null && units === null && dv01 == null)
    throw new InputError('bad-position', `${place}: The position has no value, quantity or DV01. Give one.`);
  if (factor?.levelUnit) {
    if (dv01 != null) return -dv01 / basisPointOf(factor.levelUnit);
    if (position.type === 'bond' && factor.levelUnit !== 'plain')
      throw new InputError(
        'face-against-yield',
        `${place}: ${factor.name} is a yield, and a bond's face value or market value does not say what its moves cost. Give the bond's Coupon and Maturity, or its DV01.`,
      );
    if (units !== null) return units;
    throw new InputError(
      'level-by-value',
      `${place}: ${factor.name} is a level, such as a yield, and a value does not say what its moves cost. Give a DV01, or a quantity: the P&L when it rises by one.`,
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

export const grossOf = (holdings: Holding[]): number =>
  holdings.reduce((sum, { pricer }) => sum + Math.abs(pricer.value ?? 0), 0);
export const netOf = (holdings: Holding[]): number =>
  holdings.reduce((sum, { pricer }) => sum + (pricer.value ?? 0), 0);
