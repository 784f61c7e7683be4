// An instrument's implied volatility is another series of its file, which is joined on at each reading.
import { InputError } from '../../engine/errors';
import { withImplied } from '../../imports/frame';
import type { ImportedSeries, ImportResult } from '../../imports/types';
import { nameKey } from '../../text';
import { findSeries, seriesNamed } from '.';

export type Implied = string | null | undefined;

const namedIn = ({ series, implied }: ImportResult, name: string): ImportedSeries | undefined =>
  seriesNamed(series, name) ?? (implied && seriesNamed(implied, name));

/** A file that lacks it today leaves a gap, and holds nothing up. */
export function withItsImplied(
  series: ImportedSeries,
  content: ImportResult,
  implied: Implied,
): ImportedSeries {
  const found = implied ? namedIn(content, implied) : undefined;
  return found ? withImplied(series, found) : series;
}

/** With the file's `NAME IV`, if it has one. */
export const withUsualImplied = (series: ImportedSeries, content: ImportResult): ImportedSeries =>
  withItsImplied(series, content, impliedName(series, content, undefined, ''));

/** The name to store: the one that was asked for, which the file must have, or else `NAME IV` if it has that. */
export function impliedName(
  series: ImportedSeries,
  content: ImportResult,
  wanted: Implied,
  file: string,
): Implied {
  if (wanted === undefined) return namedIn(content, `${series.name} IV`)?.name;
  if (wanted === null) return null;
  const { name } =
    [...content.series, ...(content.implied ?? [])].find((each) => nameKey(each.name) === nameKey(wanted)) ??
    findSeries(content, wanted, file);
  if (name !== series.name && series.dates) return name;
  const cause = series.dates
    ? 'cannot be its own implied volatility'
    : 'has no dates, by which to match an implied volatility';
  throw new InputError('bad-options', `${series.name} ${cause}. Choose another series, or none.`);
}
