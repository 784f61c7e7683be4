// An instrument as it stood at any close, so that a run rests on no later day.
import { basename } from 'node:path';
import { dayOf } from '../../engine/calendar/days';
import { MessageError } from '../../engine/errors';
import { fitFirst } from '../../engine/inference/fit';
import type { Instrument } from '../../engine/portfolio/types';
import type { Posterior } from '../../engine/types';
import { allSteps, pricesOf, toReturns } from '../../imports/returns';
import type { Fitted } from '../instruments/load';
import { toRow } from '../instruments/row';
import { hashOf } from '../store/price-columns';
import type { InstrumentId } from '../types';

export interface PriceHistory {
  id: InstrumentId;
  /** The closes at which it moved. */
  dates: string[];
  /** The last date of its fit, where the user has ended that before the end of its prices. */
  endedOn: string | null;
  upTo(date: string): Instrument;
  /**
   * Of its moves up to that close, and of its implied volatility. It stays the same when later days come, and when a vendor rescales past prices
   * for a dividend or a split.
   */
  hashUpTo(date: string): string;
}

/** Moves are hashed to this many decimals, which the rounding error of a rescaling does not reach. */
const HASHED_DECIMALS = 6;
const HASH_LENGTH = 16;

/** How many of some rising dates fall on or before `date`. */
export function countDatesUpTo(dates: string[], date: string): number {
  let [low, high] = [0, dates.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (dates[middle] <= date) low = middle + 1;
    else high = middle;
  }
  return low;
}

const sourceOf = ({ instrument: { source } }: Fitted): Pick<Instrument, 'source'> =>
  source.kind === 'file' ? { source: basename(source.path) } : {};

export function presentInstrument(fitted: Fitted): Instrument {
  const { instrument, series, posterior } = fitted;
  const { volatility, warnings } = toRow(instrument);
  return {
    series,
    posterior,
    ...pricesOf(fitted.history, instrument.selection),
    ...sourceOf(fitted),
    volatility,
    warnings,
  };
}

/** A later split is left out too, since the quantities of that day were of the shares of that day. */
function pastInstrument(fitted: Fitted, date: string): Instrument {
  const { instrument, history, series, posterior } = fitted;
  const corrections = instrument.selection.corrections?.filter((correction) => correction.date <= date);
  const selection = { ...instrument.selection, to: date, corrections };
  return {
    series: { ...toReturns(history, selection), name: series.name },
    posterior,
    ...pricesOf(fitted.history, selection),
    ...sourceOf(fitted),
    warnings: toRow(instrument).warnings.filter(({ dates }) => (dates?.[0] ?? date) <= date),
  };
}

/** The first date of the fit is a choice of model and no price, so it revises no past run. */
function hasher({ instrument, history, series: { inputs } }: Fitted): (date: string) => string {
  const { dates, values } = allSteps(history, { ...instrument.selection, from: null });
  const ofMoves = prefixHasher(dates, values);
  const ofImplied = inputs?.implied && prefixHasher(inputs.dates, inputs.implied);
  return (date) => (ofImplied ? `${ofMoves(date)}+${ofImplied(date)}` : ofMoves(date));
}

/** To give a series an implied volatility, or take it away, is a choice of model too. */
export function isSameData(hash: string, other: string): boolean {
  const [[moves, implied], [otherMoves, otherImplied]] = [hash, other].map((each) => each.split('+'));
  return moves === otherMoves && (!implied || !otherImplied || implied === otherImplied);
}

function prefixHasher(dates: string[] | null, values: (number | null)[]): (date: string) => string {
  const moves = new Int32Array(2 * values.length);
  for (let at = 0; dates && at < values.length; at++) {
    moves[2 * at] = dayOf(dates[at]);
    moves[2 * at + 1] = Math.round((values[at] ?? 0) * 10 ** HASHED_DECIMALS);
  }
  return (date) => {
    const length = 2 * countDatesUpTo(dates ?? [], date) * moves.BYTES_PER_ELEMENT;
    return hashOf(new Uint8Array(moves.buffer, 0, length)).slice(0, HASH_LENGTH);
  };
}

/** The fits that a worker has made lately, which the books that hold one instrument share. */
export type Fits = Map<string, Posterior | null>;

const MOST_FITS_KEPT = 1000;

/**
 * A stored posterior depends on the way in which its days came, and may have seen later ones. A fit from the start
 * depends on the prices alone, so a run rests on that.
 */
function withFitsAnew(loaded: Instrument, { instrument }: Fitted, fits: Fits): Instrument {
  const { series, posterior } = loaded;
  const fit = (count: number): Posterior | null => {
    try {
      return fitFirst(series, count, instrument.options);
    } catch (error) {
      if (error instanceof MessageError) return null;
      throw error;
    }
  };
  const fitAnew = (count: number): Posterior | null => {
    // A sampler has nothing to update from, so its stored fit is one from the start.
    if (posterior?.method.method === 'mcmc' && posterior.count === count) return posterior;
    const key = `${instrument.id} ${instrument.revision} ${series.values.length} ${count}`;
    if (fits.size >= MOST_FITS_KEPT) fits.clear();
    if (!fits.has(key)) fits.set(key, fit(count));
    return fits.get(key) ?? null;
  };
  return { ...loaded, fitAnew };
}

export function priceHistory(fitted: Fitted, fits: Fits): PriceHistory {
  const { instrument, history, series } = fitted;
  const { to } = instrument.selection;
  const lastPriced = history.dates?.at(-1) ?? '';
  const isEnded = !!to && to < lastPriced;
  /** A run asks twice: for its VaR and for its P&L. */
  let kept: { end: string | null; instrument: Instrument } | undefined;
  return {
    id: instrument.id,
    dates: series.dates ?? [],
    endedOn: isEnded ? (series.dates?.at(-1) ?? to) : null,
    upTo(date) {
      const end = date >= (isEnded ? to : lastPriced) ? null : date;
      if (kept?.end !== end) {
        const loaded = end === null ? presentInstrument(fitted) : pastInstrument(fitted, end);
        kept = { end, instrument: withFitsAnew(loaded, fitted, fits) };
      }
      return kept.instrument;
    },
    hashUpTo: hasher(fitted),
  };
}
