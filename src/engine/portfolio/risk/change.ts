import { groupBy } from '../../group-by';
import { dayOf } from '../../calendar/days';
import { sumOf } from '../../numerics/sum';
import { labelOf, pricersOf, resized, type Holding, type LinearHolding } from '../holdings/holdings';
import { isLevel } from '../holdings/linear';
import type { ResolvedBook } from '../holdings/resolved-book';
import type { RiskFactor } from '../market/risk-factor';
import { netExposures, oneScenario, pnlOf } from '../seam';
import type { BookChange, BookState, Contribution } from '../types';
import type { BookModel } from './book-model';
import { componentsOf } from './components';
import { explainPnl } from './explain';
import { earlierContracts, earlierHoldings, writtenRows, writtenSize } from './state';

/** A value within this share of what prices made of the earlier one was only marked to market. */
const ROUNDING = 2e-4;

type MoveOf = (factor: RiskFactor) => number;

/** Null where the earlier state is of a later day or in another currency. */
export function changeSince(
  previous: BookState,
  book: ResolvedBook,
  today: BookModel,
  components: Contribution[],
): BookChange | null {
  if (previous.asOf > book.asOf || previous.currency !== book.currency) return null;
  const since = dayOf(previous.asOf);
  // A price that came late was not in the earlier value, so its move counts now.
  const older = new Map(previous.older);
  const moveOf: MoveOf = (factor) =>
    factor.isModelled ? 0 : factor.moveBetween(dayOf(older.get(factor.name) ?? previous.asOf), book.day);
  const modelOf = (holdings: Holding[]): BookModel =>
    isSameBook(holdings, book.holdings) ? today : today.of(pricersOf(holdings));

  const linear = earlierHoldings(previous, book);
  const contracts = earlierContracts(previous, book);
  const untraded = linear ? untradedHoldings(previous, linear, book, moveOf) : null;
  const withoutTrades = untraded && modelOf(untraded);
  const total = today.headline.var - previous.var;
  const trades = withoutTrades ? today.headline.var - withoutTrades.headline.var : total;
  const hasMoved = linear !== null && since < book.day;
  const earlier = hasMoved ? [...linear, ...(untraded ?? []).filter((holding) => !holding.linear)] : null;
  const held = hasMoved &&
    !contracts.includes(null) && [...linear, ...contracts.flatMap((each) => each ?? [])];
  const parts = byPosition(
    earlierComponents(previous),
    untraded && withoutTrades
      ? partsOf(
          untraded,
          withoutTrades === today ? orderedLike(untraded, book, components) : componentsOf(withoutTrades),
        )
      : earlierComponents(previous),
    partsOf(book.holdings, components),
  );
  return {
    since: previous.asOf,
    previous: { var: previous.var, es: previous.es },
    total,
    ...causesOf(previous, today, earlier && modelOf(earlier)),
    trades,
    market: total - trades,
    byPosition: untraded ? onTradedAlone(parts, tradedKeys(untraded, book.holdings)) : parts,
    profit: held ? explainPnl(held, since, book.day, moveOf).profit : null,
  };
}

/** From the earlier VaR to today's, one thing at a time. `earlier` is today's model of the earlier positions. */
function causesOf(
  previous: BookState,
  today: BookModel,
  earlier: BookModel | null,
): Pick<BookChange, 'positions' | 'volatilities' | 'correlations' | 'tail'> {
  const positions = today.headline.var - (earlier?.headline.var ?? previous.var);
  if (!earlier) return { positions, volatilities: 0, correlations: 0, tail: 0 };
  // The sum of the factors' own volatilities moves with those alone. What else moves the book's is correlation.
  const undiversified = (day: number): number =>
    [...netExposures(earlier.pricers)].reduce(
      (sum, [factor, exposure]) => sum + Math.abs(exposure) * earlier.volatilityOf(factor, day),
      0,
    );
  const scaled =
    previous.volatility > 0 ? (previous.var * earlier.volatility) / previous.volatility : previous.var;
  const isAlone = earlier.replay.history.exposures.size === 1;
  const moved = isAlone
    ? scaled
    : previous.var * (undiversified(today.day) / undiversified(dayOf(previous.asOf)) || 1);
  return {
    positions,
    volatilities: moved - previous.var,
    correlations: scaled - moved,
    tail: earlier.headline.var - scaled,
  };
}

/** The earlier positions as they would stand today with no trade. Where one was not traded, it is today's own. */
function untradedHoldings(
  previous: BookState,
  linear: LinearHolding[],
  book: ResolvedBook,
  moveOf: MoveOf,
): Holding[] {
  const rowsOf = writtenRows(book);
  const todays = groupBy(book.holdings, labelOf);
  const take = (label: string, isSame: (holding: Holding) => boolean): Holding | undefined => {
    const alike = todays.get(label) ?? [];
    const at = alike.findIndex(isSame);
    return at < 0 ? undefined : alike.splice(at, 1)[0];
  };
  const positions = linear.map((holding, at) => {
    const { written, group, currency } = previous.holdings[at];
    const { size, rates } = holding.linear;
    const marked = isLevel(holding.linear)
      ? size * Math.exp(rates.reduce((sum, { factor, power }) => sum + power * moveOf(factor), 0))
      : size + pnlOf([holding.pricer], oneScenario(moveOf))[0];
    const isSame = (now: Holding): boolean =>
      now.linear !== undefined &&
      (group === undefined || (now.group === group && now.currency === currency)) &&
      (writtenSize(rowsOf(now)) === written ||
        [size, marked].some(
          (value) => Math.abs((now.linear?.size ?? 0) - value) <= ROUNDING * Math.abs(value),
        ));
    return take(holding.name, isSame) ?? resized(holding, marked);
  });
  const contracts = (previous.contracts ?? []).flatMap((contract) => {
    const group = contract.positions[0]?.group?.trim() || null;
    const isSame = (now: Holding): boolean =>
      now.group === group && writtenSize(rowsOf(now)) === writtenSize(contract.positions);
    return (
      take(contract.label, isSame) ??
      earlierContracts({ ...previous, contracts: [contract] }, book, book.day)[0] ??
      []
    );
  });
  return [...positions, ...contracts];
}

function isSameBook(some: Holding[], others: Holding[]): boolean {
  const known = new Set(others);
  const isSame = (holding: Holding, at: number): boolean =>
    known.has(holding) ||
    (holding.name === others[at].name &&
      holding.currency === others[at].currency &&
      holding.linear?.size === (others[at].linear?.size ?? NaN));
  return some.length === others.length && some.every(isSame);
}

function orderedLike(holdings: Holding[], book: ResolvedBook, components: Contribution[]): Contribution[] {
  const places = new Map(book.holdings.map((holding, at) => [holding, at]));
  return holdings.map((holding, at) => components[places.get(holding) ?? at]);
}

interface Part {
  instrument: string;
  group: string | null;
  component: number;
}

const partsOf = (holdings: Holding[], components: Contribution[]): Part[] =>
  holdings.map(({ name, group }, at) => ({ instrument: name, group, component: components[at].var }));

/** A released state has no components. Its VaR is then shared by size. */
function earlierComponents({ holdings, contracts = [], volatilities, var: whole }: BookState): Part[] {
  const volatility = new Map(volatilities);
  const sizes = holdings.map(({ instrument, size }) => Math.abs(size) * (volatility.get(instrument) ?? 1e-9));
  const total = sizes.reduce((sum, size) => sum + size, 0) || 1;
  return [
    ...holdings.map(({ instrument, group = null, component }, at) => ({
      instrument,
      group,
      component: component ?? (whole * sizes[at]) / total,
    })),
    ...contracts.map(({ positions: [{ instrument, group }], component }) => ({
      instrument,
      group: group?.trim() || null,
      component,
    })),
  ];
}

const keyOf = (instrument: string, group: string | null): string => JSON.stringify([instrument, group]);

function byPosition(earlier: Part[], untraded: Part[], today: Part[]): BookChange['byPosition'] {
  const changes = new Map<string, BookChange['byPosition'][number]>();
  const add = (parts: Part[], cause: 'trades' | 'market', sign: number): void => {
    for (const { instrument, group, component } of parts) {
      const key = keyOf(instrument, group);
      const change = changes.get(key) ?? { instrument, group, trades: 0, market: 0 };
      change[cause] += sign * component;
      changes.set(key, change);
    }
  };
  add(today, 'trades', 1);
  add(untraded, 'trades', -1);
  add(untraded, 'market', 1);
  add(earlier, 'market', -1);
  return [...changes.values()];
}

/** A holding that was not traded is the same object in both. */
function tradedKeys(untraded: Holding[], today: Holding[]): Set<string> {
  const [before, after] = [new Set(untraded), new Set(today)];
  const traded = [...untraded, ...today].filter((holding) => !before.has(holding) || !after.has(holding));
  return new Set(traded.map(({ name, group }) => keyOf(name, group)));
}

/**
 * A trade moves the components of the other positions too, but they are not its cause. That part goes to the traded
 * ones, in proportion to the size of their own, so that a lone trade has its incremental VaR.
 */
function onTradedAlone(parts: BookChange['byPosition'], keys: Set<string>): BookChange['byPosition'] {
  const traded = new Set(parts.filter(({ instrument, group }) => keys.has(keyOf(instrument, group))));
  const onOthers = sumOf(parts, (part) => (traded.has(part) ? 0 : part.trades));
  const size = sumOf([...traded], ({ trades }) => Math.abs(trades));
  const shareOf = (own: number): number => (size > 0 ? Math.abs(own) / size : 1 / traded.size);
  return parts.map((part) => ({
    ...part,
    trades: traded.has(part) ? part.trades + shareOf(part.trades) * onOthers : 0,
  }));
}
