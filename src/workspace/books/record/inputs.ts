// Whether a standing run still rests on what the workspace holds, and if not, what has changed.
import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '../../../engine/group-by';
import { listNames } from '../../../text';
import type { PositionsEntry } from '../../store/book-positions';
import type { RunKeys } from '../../store/book-runs';
import type { Holdings, Watched } from '../../store/books';
import { hashOf } from '../../store/price-columns';
import type { Market } from '../market';
import type { PriceHistory } from '../price-history';
import type { ActualDay, BookChoices, SeriesInput } from '../types';
import type { Close } from './closes';
import { positionsHash } from './timeline';

/** A corrected price revises the runs from its date on, but no more of them than a Basel backtest counts. */
export const RUNS_REVISED_FOR_A_PRICE = 250;

export const positionsKey = ({ hash, from, isDated }: PositionsEntry): string =>
  isDated ? `${hash} ${from}` : `${hash}`;

/** Without the fields that are empty and with the others in order, so that it outlasts a choice that a release adds. */
function canonical(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  const isSet = (field: unknown): boolean =>
    Array.isArray(field) ? field.length > 0 : field != null && field !== false;
  return Object.fromEntries(
    Object.entries(value)
      .filter(([, field]) => isSet(field))
      .sort(([a], [b]) => (a < b ? -1 : 1)),
  );
}

/** The rename of a desk changes no limit on it. */
export function choicesKey(choices: BookChoices): string {
  const limits = choices.fund.limits.map(({ formerly, ...limit }) => ({
    ...limit,
    on: formerly ?? limit.on,
  }));
  const lasting = { ...choices, fund: { ...choices.fund, limits }, actual: null };
  return hashOf(JSON.stringify(lasting, canonical)).slice(0, 16);
}

export const namesHash = (market: Market): string =>
  hashOf(JSON.stringify([market.knownNames, market.mappings])).slice(0, 16);

export function keysOf(
  positions: PositionsEntry,
  choices: string,
  previous: Close | undefined,
  actual: ActualDay,
): RunKeys {
  const before = previous && [previous.asOf, previous.keys?.positions, previous.row.var, previous.row.es];
  return {
    positions: positionsKey(positions),
    choices,
    previous: before ? hashOf(JSON.stringify(before)).slice(0, 16) : null,
    actual,
  };
}

export function historyById(market: Market, id: number): PriceHistory | undefined {
  const name = market.nameOf(id);
  return name === undefined ? undefined : market.historyOf(name);
}

/** An instrument that has been removed has not changed: its runs stand. */
const changeOf = (market: Market, input: SeriesInput | Watched, date: string): string | null =>
  historyById(market, input.id)?.changeSince(input, date) ?? null;

/** The place among `closes` of the first whose prices have changed, or their count. */
export function firstWithChangedPrices(market: Market, closes: Close[], watched: Watched[]): number {
  const changed = new Set(watched.filter((each) => changeOf(market, each, each.asOf)).map(({ id }) => id));
  let first = closes.length;
  const oldest = Math.max(0, closes.length - RUNS_REVISED_FOR_A_PRICE);
  for (let at = closes.length - 1; at >= oldest && changed.size > 0; at--) {
    for (const input of closes[at].series()) {
      if (!changed.has(input.id)) continue;
      if (changeOf(market, input, closes[at].asOf)) first = at;
      // A hash covers every day before its own.
      else changed.delete(input.id);
    }
  }
  return first;
}

const PRICE_CAUSES: Record<string, (names: string) => string> = {
  arrived: (names) => `Prices of ${names} arrived.`,
  corrected: (names) => `Prices of ${names} were corrected.`,
  inputs: (names) =>
    `The range, realised variance or implied volatility of ${names} arrived or was corrected.`,
};

function priceCauses(market: Market, close: Close): string[] {
  const changed = groupBy(close.series(), (input) => changeOf(market, input, close.asOf));
  return Object.entries(PRICE_CAUSES).flatMap(([change, cause]) => {
    const names = changed.get(change)?.map(({ id, name }) => market.nameOf(id) ?? name);
    return names ? cause(listNames(names)) : [];
  });
}

const POSITIONS_CHANGED = 'The positions changed.';

/** A firm's revision says whose positions they were. */
export function namingDesks(changes: Changes, standing: Close, read: () => Holdings): Changes {
  const desks = changes.positions.length > 0 ? read().desks : undefined;
  const before = desks && standing.figures().holdings.desks;
  const names = (desks ?? [])
    .filter(({ id, key }) => before?.find((desk) => desk.id === id)?.key !== key)
    .map(({ name }) => name);
  if (names.length === 0) return changes;
  return { ...changes, positions: [`The positions of ${listNames(names)} arrived or changed.`] };
}

export interface Changes {
  positions: string[];
  prices: string[];
  others: string[];
}

/** A sentence for each thing that has changed since a run. An earlier release's row stands, unless it was unfinished. */
export function changesSince(close: Close, now: RunKeys, market: Market): Changes {
  const { keys } = close;
  const when = (isSo: boolean, cause: string): string[] => (isSo ? [cause] : []);
  if (!keys) {
    const isHeld = now.positions.startsWith(positionsHash(close.figures().holdings.positions));
    const prices = when(close.row.open === true, 'The day was still awaiting prices.');
    return { positions: when(!isHeld, POSITIONS_CHANGED), prices, others: [] };
  }
  const [[heldHash, heldDate], [hash, date]] = [keys, now].map(({ positions }) => positions.split(' '));
  const positions =
    date && date !== heldDate
      ? [`The positions of ${date} ${heldDate > date ? 'are in force again' : 'arrived'}.`]
      : when(hash !== heldHash, POSITIONS_CHANGED);
  const prices = priceCauses(market, close);
  const others = [
    ...when(
      hash === heldHash && (now.notModelled ?? 0) < (keys.notModelled ?? 0),
      'Rows that were not modelled now have a series.',
    ),
    ...when(keys.choices !== now.choices, "The book's limits or settings changed."),
    ...when(!isDeepStrictEqual(keys.actual, now.actual), 'The actual P&L or the NAV arrived or changed.'),
    ...when(
      keys.benchmark?.key !== now.benchmark?.key,
      "The benchmark's positions or NAV arrived or changed.",
    ),
    ...when(keys.previous !== now.previous && prices.length === 0, 'The close before was added or revised.'),
  ];
  return { positions, prices, others };
}
