// A new name in a morning's file is listed as not modelled. These are the two cases in which an unknown name stops a book.
import { InputError } from '../../engine/errors';
import { matchNames } from '../../engine/portfolio';
import { placeOf } from '../../engine/portfolio/holdings/rows';
import { NO_SERIES } from '../../engine/portfolio/matching/match';
import type { BookRisk } from '../../engine/portfolio/types';
import { listNames, nameKey } from '../../text';
import type { BookRecord, Holdings } from '../store/books';
import { type Definition, unmatchedBook } from './definition';
import type { Market } from './market';

const BRING_BACK = 'Bring the instrument back from the removed items, or map its name to another series.';

function lostSeries(used: string[], market: Market): string[] {
  const known = new Set(market.knownNames.map(nameKey));
  return used.filter((name) => !known.has(nameKey(name)));
}

/** Whoever links a table is there to say what its names mean. */
export function refuseUnknownNames(definition: Definition, holdings: Holdings, market: Market): void {
  matchNames({ ...unmatchedBook(definition, holdings, market), skipUnknown: false }, market.knownNames);
}

/** Removing an instrument must not take its risk out of a book that still holds it. `used` are the series of `before`. */
export function refuseLostSeries(before: BookRisk, used: string[], now: BookRisk, market: Market): void {
  const lost = new Set(lostSeries(used, market).map(nameKey));
  if (lost.size === 0) return;
  const targets = new Map(
    before.matches?.map(({ instrument, target }) => [
      nameKey(instrument),
      'series' in target ? target.series : '',
    ]),
  );
  const isLost = (name: string): boolean => lost.has(nameKey(targets.get(nameKey(name)) ?? name));
  const held =
    now.notModelled?.filter(({ instrument, reason }) => reason.includes(NO_SERIES) && isLost(instrument)) ??
    [];
  if (held.length === 0) return;
  const names = listNames(
    held.map(({ instrument }) => instrument),
    { quoted: true },
  );
  const place = placeOf(
    now,
    held.flatMap(({ rows }) => rows),
  );
  throw new InputError(
    'unknown-instrument',
    `${place}: No series is named ${names} any longer, and the book still holds it. ${BRING_BACK}`,
  );
}

/** A what-if or a stress test on what is left of a book would pass for one on the whole. */
export function refuseIncompleteBook({ name, summary }: BookRecord, market: Market): void {
  const lost = lostSeries(summary.used, market);
  if (lost.length > 0)
    throw new InputError(
      'unknown-instrument',
      `${name} cannot be calculated without ${listNames(lost)}. ${BRING_BACK}`,
    );
}
