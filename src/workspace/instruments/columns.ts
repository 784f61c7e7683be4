import { InputError } from '../../engine/errors';
import { columnsOn, withImplied } from '../../imports/frame';
import type { ImportedSeries } from '../../imports/types';
import { orRefusal } from '../failure';
import { findSeries } from '../sources';
import { impliedName, withItsImplied, type Implied } from '../sources/implied';
import { readSource } from '../sources/reading';
import type { Source } from '../types';
import type { Fitted } from './load';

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
