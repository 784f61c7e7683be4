import { listNames } from '../../../text';
import { note, warning } from '../../findings/words';
import type { Warning } from '../../types';
import type { Instrument, Position } from '../types';

/** The prices at which money funds hold their units. */
const PAR_PRICES = [1, 10, 100, 1000];

function isConstant({ series: { values, levelUnit }, last, posterior }: Instrument): boolean {
  if (posterior || levelUnit || !last) return false;
  for (let at = 0; at < values.length; at++) if (values[at] !== 0) return false;
  return true;
}

/** Makes cash of the rows whose price has never moved, as a money fund's has not. In place. */
export function settleConstantPrices(positions: Position[], instruments: Instrument[]): Warning[] {
  const prices = new Map(instruments.filter(isConstant).map(({ series, last }) => [series.name, last ?? 0]));
  const held = new Set<string>();
  for (const position of positions) {
    const { instrument, type, dv01, proxy, quantity, multiplier } = position;
    const price = prices.get(instrument);
    if (price === undefined || dv01 != null || proxy || (type && type !== 'stock' && type !== 'fund'))
      continue;
    held.add(instrument);
    position.type = 'cash';
    if (quantity != null) position.value ??= quantity * (multiplier ?? 1) * price;
  }
  if (held.size === 0) return [];
  const said = `The price of ${listNames([...held])} never moves, so it counts as cash.`;
  const isAtPar = [...held].every((name) => PAR_PRICES.includes(prices.get(name) ?? 0));
  return [
    isAtPar
      ? note('constant-price', said)
      : warning(
          'constant-price',
          `${said} If it is no money fund, give its true prices, or map it to a proxy.`,
        ),
  ];
}
