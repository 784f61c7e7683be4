// An instrument as it stood at any close, so that a run rests on no later day.
import { basename } from 'node:path';
import { countUpTo } from '../../engine/backtest/count-up-to';
import { MessageError } from '../../engine/errors';
import { fitFirst } from '../../engine/inference/fit';
import type { Instrument } from '../../engine/portfolio/types';
import type { Posterior } from '../../engine/types';
import { pricesOf, toReturns } from '../../imports/returns';
import { isUnrestated } from '../instruments/lineage';
import type { Fitted } from '../instruments/load';
import { toRow } from '../instruments/row';
import type { InstrumentId } from '../types';
import { hasher, hashesDiffer } from './price-hash';
import type { SeriesInput } from './types';

type Recorded = Pick<SeriesInput, 'hash'> & Partial<Pick<SeriesInput, 'revision' | 'lastDate'>>;

export interface PriceHistory {
  id: InstrumentId;
  /** The closes at which it moved. */
  dates: string[];
  /** The last date of its fit, where the user has ended that before the end of its prices. */
  endedOn: string | null;
  upTo(date: string): Instrument;
  /** What a run of that close records of it. */
  inputOn(date: string): Omit<SeriesInput, 'name' | 'price'>;
  /** How its data up to that close differs from what a run recorded. Null if it does not, or by rounding alone. */
  changeSince(input: Recorded, date: string): 'arrived' | 'corrected' | 'inputs' | null;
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
  const dates = series.dates ?? [];
  const hashUpTo = hasher(fitted);
  const lastDateBy = (date: string): string => dates[countUpTo(dates, date) - 1] ?? '';
  const { id, revision, summary } = instrument;
  return {
    id,
    dates,
    endedOn: isEnded ? (series.dates?.at(-1) ?? to) : null,
    upTo(date) {
      const end = date >= (isEnded ? to : lastPriced) ? null : date;
      if (kept?.end !== end) {
        const loaded = end === null ? presentInstrument(fitted) : pastInstrument(fitted, end);
        kept = { end, instrument: withFitsAnew(loaded, fitted, fits) };
      }
      return kept.instrument;
    },
    inputOn: (date) => ({ id, revision, hash: hashUpTo(date), lastDate: lastDateBy(date) }),
    changeSince(input, date) {
      const part = hashesDiffer(input.hash, hashUpTo(date));
      if (!part) return null;
      if (input.lastDate !== undefined && input.lastDate < lastDateBy(date)) return 'arrived';
      if (input.revision !== undefined && isUnrestated(summary.lineage, input.revision, date)) return null;
      return part === 'moves' ? 'corrected' : 'inputs';
    },
  };
}
