// A new name in a morning's file is listed as not modelled. These are the two cases in which an unknown name stops a book.
import { InputError } from '../../engine/errors';
import { setting, words } from '../../engine/findings/words';
import { matchNames } from '../../engine/portfolio';
import { placeOf } from '../../engine/portfolio/holdings/rows';
import { NO_SERIES } from '../../engine/portfolio/matching/match';
import type { BookRisk } from '../../engine/portfolio/types';
import { listNames } from '../../text';
import { nameKey } from '../names';
import type { Holdings } from '../store/books';
import { type Definition, unmatchedBook } from './definition';
import type { Market } from './market';

/** Whoever links a table is there to say what its names mean. */
export function refuseUnknownNames(definition: Definition, holdings: Holdings, market: Market): void {
  matchNames({ ...unmatchedBook(definition, holdings, market), skipUnknown: false }, market.knownNames);
}

/** Removing an instrument must not take its risk out of a book that still holds it. `used` are the series of `before`. */
export function refuseLostSeries(before: BookRisk, used: string[], now: BookRisk, market: Market): void {
  const known = new Set(market.knownNames.map(nameKey));
  const lost = new Set(used.map(nameKey).filter((name) => !known.has(name)));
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
  throw new InputError(
    'unknown-instrument',
    words`${placeOf(
      now,
      held.flatMap(({ rows }) => rows),
    )}: No series is named ${names} any longer, and the book still holds it. Restore the instrument, or say what the name stands for with ${setting('map')}.`,
  );
}
