// Rows that are contracts, made into holdings.
import type { ContractKind } from '../../contracts/kind';
import type { ContractMarket } from '../../contracts/market/market';
import { LARGEST_AMOUNT } from '../../contracts/row';
import { InputError } from '../../errors';
import type { Position } from '../types';
import type { Holding } from './holdings';
import type { Row } from './rows';

const SIZES = ['quantity', 'value', 'dv01'] as const;

/** Values the contracts among the rows, and adds up those with the same terms. */
export function contractHoldingsOf(rows: Row[], market: ContractMarket): Holding[] {
  const alike = new Map<string, { kind: ContractKind; rows: Row[] }>();
  for (const row of rows) {
    if (!row.contract) continue;
    const key = keyOf(row);
    const found = alike.get(key) ?? { kind: row.contract.kind, rows: [] };
    found.rows.push(row);
    alike.set(key, found);
  }
  return [...alike.values()].map((each) => holdingOf(each.kind, each.rows, market));
}

/** A value beside a quantity gives the price, and so counts as a term. */
function keyOf({ position: held, series, currency, unit }: Row): string {
  const { quantity, value, price, dv01 } = held;
  const unitValue = price == null && !dv01 && quantity && value ? value / quantity : 0;
  const named = [series ?? held.instrument.trim(), held.group?.trim(), currency, unit, held.type, held.date];
  const sized = [held.multiplier, quantity == null, value == null, unitValue, price];
  const option = [held.strike, held.expiry, held.exercise, held.impliedVolatility, held.dividendYield];
  const bond = [held.coupon, held.maturity, held.frequency, held.dayCount, held.curve, held.spread];
  return [named, sized, option, bond].join('\n');
}

function addedUp([first, ...others]: Row[]): Position {
  if (others.length === 0) return first.position;
  const position = { ...first.position };
  for (const size of SIZES)
    if (position[size] != null)
      position[size] = others.reduce((sum, row) => sum + (row.position[size] ?? 0), position[size]);
  return position;
}

function holdingOf(kind: ContractKind, rows: Row[], market: ContractMarket): Holding {
  const row = { ...rows[0], position: addedUp(rows), findings: [] };
  const { pricer, details } = kind.build(row, market);
  if (
    !pricer.exposures.every(
      ({ exposure }) => Math.abs(exposure) + Math.abs(pricer.value ?? 0) < LARGEST_AMOUNT,
    )
  )
    throw new InputError('bad-position', `${row.place}: The size of the position is not a usable number.`);
  return {
    name: row.series ?? row.position.instrument.trim(),
    group: row.position.group?.trim() || null,
    currency: row.currency,
    rows: rows.map((each) => each.row),
    rates: market.quote(row, row.rates).quote.legs,
    pricer,
    details,
    findings: row.findings,
  };
}
