// An instrument's implied volatility is another series of its file, which is joined on at each reading.
import { InputError } from '../../engine/errors';
import { columnsOn, withImplied } from '../../imports/frame';
import type { ImportedSeries, ImportResult } from '../../imports/types';
import { orRefusal } from '../failure';
import { nameKey } from '../names';
import { findSeries, seriesNamed } from '../sources';
import { readSource } from '../sources/reading';
import type { Source } from '../types';
import type { Fitted } from './load';

type Implied = string | null | undefined;

/** A file that lacks it today leaves a gap, and holds nothing up. */
export function withItsImplied(
  series: ImportedSeries,
  content: ImportResult,
  implied: Implied,
): ImportedSeries {
  const found = implied ? seriesNamed(content.series, implied) : undefined;
  return found ? withImplied(series, found) : series;
}

/** The name to store: the one that was asked for, which the file must have, or else `NAME IV` if it has that. */
export function impliedName(
  series: ImportedSeries,
  content: ImportResult,
  wanted: Implied,
  file: string,
): Implied {
  if (wanted === undefined) return seriesNamed(content.series, `${series.name} IV`)?.name;
  if (wanted === null) return null;
  const { name } =
    content.series.find((each) => nameKey(each.name) === nameKey(wanted)) ??
    findSeries(content, wanted, file);
  if (name !== series.name && series.dates) return name;
  const cause = series.dates
    ? 'cannot be its own implied volatility'
    : 'has no dates, by which to match an implied volatility';
  throw new InputError('bad-options', `${series.name} ${cause}. Choose another series, or none.`);
}

/**
 * For a new fit: the stored days with all the columns that the file has for them now. A file that cannot be read
 * leaves the stored ones, unless another implied volatility is wanted from it.
 */
export async function withFileColumns(fitted: Fitted, implied?: Implied): Promise<Fitted> {
  const { history, source } = await readColumns(fitted, implied);
  return { ...fitted, history, instrument: { ...fitted.instrument, source } };
}

async function readColumns(
  { instrument, history }: Fitted,
  wanted: Implied,
): Promise<{ history: ImportedSeries; source: Source }> {
  const { source, selection } = instrument;
  if (source.kind === 'sample') {
    if (wanted) throw new InputError('no-series', 'The sample has no implied volatility.');
    return { history, source };
  }
  const isChanged = wanted !== undefined && wanted !== source.implied;
  const kept = isChanged ? withImplied(history, null) : history;
  const read = async (): Promise<{ history: ImportedSeries; source: Source }> => {
    const content = await readSource(source).whole({ ...source.readOptions, selection });
    const series = findSeries(content, source.seriesName, source.path);
    const implied =
      isChanged || source.implied === undefined
        ? impliedName(series, content, wanted, source.path)
        : source.implied;
    const columns = kept.dates && columnsOn(kept.dates, [kept, withItsImplied(series, content, implied)]);
    return { history: { ...kept, ...columns }, source: { ...source, implied } };
  };
  const result = await orRefusal(read());
  if (!(result instanceof InputError)) return result;
  if (isChanged && wanted !== null) throw result;
  return { history: kept, source: isChanged ? { ...source, implied: null } : source };
}
