import { spansOf } from '../engine/calendar/periods';

/** The periods ahead at which a table gives the forecast: the next, and then a week to a year. */
export function keyHorizons(daysPerYear: number): number[] {
  return [...new Set([1, ...spansOf(daysPerYear).map(({ horizon }) => horizon)])];
}
