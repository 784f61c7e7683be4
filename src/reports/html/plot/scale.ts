import { DAY_MS } from '../../../engine/calendar/days';
import type { Axis } from './option';

export interface Scale {
  ticks: number[];
  /** In pixels. */
  place: (value: number) => number;
}

const ROOM_FOR_A_DATE = 64;
const MONTH_MS = 30.44 * DAY_MS;
const STEPS_IN_DAYS = [1, 2, 7, 14];
const STEPS_IN_MONTHS = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600];

/** An end that the axis does not fix is rounded out to a tick. */
export function scaleOf(axis: Axis, values: number[], from: number, to: number): Scale {
  let [low, high] = axis.type === 'value' && !axis.scale ? [0, 0] : [Infinity, -Infinity];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  if (typeof axis.min === 'number') low = axis.min;
  if (typeof axis.max === 'number') high = axis.max;
  if (!Number.isFinite(high - low)) [low, high] = [0, 1];
  if (high - low <= 1e-9 * Math.abs(high)) {
    const margin = axis.minInterval ?? (Math.abs(high) / 2 || 1);
    [low, high] = [low - margin, high + margin];
  }
  let ticks: number[];
  if (axis.type === 'time') ticks = dateTicks(low, high, Math.abs(to - from) / ROOM_FOR_A_DATE);
  else {
    const step = Math.max(axis.minInterval ?? 0, roundStep((high - low) / (axis.splitNumber ?? 5)));
    if (axis.min === undefined) low = Math.floor(low / step) * step;
    if (axis.max === undefined) high = Math.ceil(high / step) * step;
    ticks = multiples(step, low, high);
  }
  return { ticks, place: (value) => from + ((value - low) / (high - low)) * (to - from) };
}

function roundStep(rough: number): number {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * ([1, 2, 5].find((step) => rough < 1.55 * step * power) ?? 10);
}

function multiples(step: number, low: number, high: number): number[] {
  const [first, last] = [Math.ceil(low / step - 1e-9), Math.floor(high / step + 1e-9)];
  return Array.from({ length: last - first + 1 }, (_, at) => (first + at) * step);
}

/** Evenly spaced days, or first days of months. */
function dateTicks(low: number, high: number, most: number): number[] {
  const days = STEPS_IN_DAYS.find((step) => (high - low) / (step * DAY_MS) <= most);
  if (days) return multiples(days * DAY_MS, low, high);
  const months = STEPS_IN_MONTHS.find((step) => (high - low) / (step * MONTH_MS) <= most) ?? 1200;
  return multiples(months, low / MONTH_MS - 1, high / MONTH_MS + 1)
    .map((month) => Date.UTC(1970, month))
    .filter((time) => time >= low && time <= high);
}
