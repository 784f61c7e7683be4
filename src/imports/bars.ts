// A day's variance from its open, high, low and close. A bar that cannot be trusted gives none.
import { note } from '../engine/findings/words';
import type { Warning } from '../engine/types';
import { plural } from '../text';
import type { Frame } from './frame';

const WILD_BAR = 'wild-bar';
const UNUSABLE_BARS = 'unusable-bars';
export const BAR_CODES = [WILD_BAR, UNUSABLE_BARS];

/** Rounding may put a close outside its range by this share of the range. */
const ROUNDING = 0.02;
/** A high or low is wild if it lies this many typical ranges, and as many of the day's own moves, beyond the open and close. */
const WILD = 4;
/** The typical range starts as the median of so many, and then takes this share of each. */
const FIRST_BARS = 20;
const TYPICAL_PACE = 0.1;

/** In log percent for a price, and in its own unit for a level. */
interface Bar {
  range: number;
  /** From the open to the close. Null without an open. */
  body: number | null;
  /** How far the high and the low lie beyond the open and close. */
  above: number;
  below: number;
}

interface Bars {
  variances: (number | null)[];
  wild: { row: number; side: 'high' | 'low' }[];
}

/** Each bar is judged by earlier days alone, so that a new day changes no past one. Null if the frame has no bars. */
export function readBars(frame: Frame, isLevel: boolean): Bars | null {
  const { open, high, low, close } = frame.columns ?? {};
  if (!high || !low || !close) return null;
  const scaled = (value: number | null | undefined): number =>
    isLevel ? (value ?? NaN) : value && value > 0 ? 100 * Math.log(value) : NaN;
  const bars = close.map((last, row) =>
    barOf(scaled(open?.[row]), scaled(high[row]), scaled(low[row]), scaled(last)),
  );
  const wild: Bars['wild'] = [];
  let typical = firstTypicalRange(bars);
  const variances = bars.map((bar, row) => {
    if (!bar) return null;
    const reach = Math.max(bar.above, bar.below);
    const isWild =
      reach > WILD * typical &&
      reach > WILD * (Math.abs(scaled(frame.values[row]) - scaled(frame.values[row - 1])) || 0);
    typical += TYPICAL_PACE * (Math.min(bar.range, WILD * typical) - typical);
    if (isWild) wild.push({ row, side: bar.above > bar.below ? 'high' : 'low' });
    return isWild ? null : varianceOf(bar);
  });
  return { variances, wild };
}

/** Null if it is flat, or its close lies outside it. An open outside it has repeated the last close, and is moved to its edge. */
function barOf(open: number, high: number, low: number, close: number): Bar | null {
  const range = high - low;
  if (!(range > 0 && close <= high + ROUNDING * range && close >= low - ROUNDING * range)) return null;
  const first = Number.isNaN(open) ? close : Math.max(low, Math.min(high, open));
  return {
    range,
    body: Number.isNaN(open) ? null : close - first,
    above: high - Math.max(first, close),
    below: Math.min(first, close) - low,
  };
}

/** Garman and Klass's (1980) estimate, or without an open Parkinson's (1980). */
function varianceOf({ range, body }: Bar): number {
  return body === null ? range ** 2 / (4 * Math.LN2) : 0.5 * range ** 2 - (2 * Math.LN2 - 1) * body ** 2;
}

function firstTypicalRange(bars: (Bar | null)[]): number {
  const ranges: number[] = [];
  for (const bar of bars) if (bar && ranges.push(bar.range) === FIRST_BARS) break;
  return ranges.sort((a, b) => a - b)[ranges.length >> 1];
}

/** Says why the ranges of a file with highs and lows are not used, where too few of its bars can be trusted. */
function unusableBarFindings(name: string, frame: Frame, { variances }: Bars): Warning[] {
  const { high, low } = frame.columns ?? {};
  const usable = variances.reduce((count: number, variance) => count + Number(variance !== null), 0);
  if (!high || !low || 2 * usable >= variances.length) return [];
  const quoted = [...high.keys()].filter((row) => high[row] !== null && low[row] !== null);
  const [flat, swapped] = [0, -1].map(
    (sign) => quoted.filter((row) => Math.sign((high[row] ?? 0) - (low[row] ?? 0)) === sign).length,
  );
  if (2 * usable >= quoted.length) return [];
  const outside = quoted.length - usable - flat - swapped;
  const most = Math.max(flat, swapped, outside);
  const cause =
    most === flat
      ? 'the high equals the low'
      : most === swapped
        ? 'the high is below the low, as if the two columns were swapped,'
        : 'the close lies outside the high and the low';
  const text = `${name}: ${cause} on ${most} of ${plural(quoted.length, 'day')}. Those days count by their closes alone.`;
  return [note(UNUSABLE_BARS, text, { figures: { count: most } })];
}

/** One note for all of a series' wild highs and lows, the latest first. */
function wildBarFindings(name: string, frame: Frame, bars: Bars): Warning[] {
  const wild = bars.wild.toReversed();
  if (wild.length === 0) return [];
  const [{ row, side }] = wild;
  const { dates, columns } = frame;
  const day = dates ? `on ${dates[row]}` : `of day ${row + 1}`;
  const earlier = wild.length > 1 ? `, as is that of ${plural(wild.length - 1, 'earlier day')}` : '';
  const text = `${name}: the ${side} ${day}, ${columns?.[side]?.[row]}, is far from the close of ${columns?.close?.[row]} and may be a bad tick. Its range is left out${earlier}, and the close counts alone.`;
  const days = dates && { dates: wild.map((bar) => dates[bar.row]) };
  return [note(WILD_BAR, text, { ...days, figures: { count: wild.length } })];
}

export function barFindings(name: string, frame: Frame, isLevel: boolean): Warning[] {
  const bars = readBars(frame, isLevel);
  return bars ? [...unusableBarFindings(name, frame, bars), ...wildBarFindings(name, frame, bars)] : [];
}
