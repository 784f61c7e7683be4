import { InputError } from '../../engine/errors';
import { warning } from '../../engine/findings/words';
import type { ImportedSeries, Selection, SeriesOptions } from '../types';
import { readCompanions } from './companions';
import { withoutImpossible } from './impossible-values';
import type { Observations, SeriesSource } from './observations';
import { omissions } from './omissions';
import { datesOf } from './timeline';

function describe({
  values,
  levelUnit,
  returns,
}: SeriesOptions): Pick<ImportedSeries, 'kind' | 'unit' | 'returns'> {
  if (values === 'percent' || values === 'decimal')
    return { kind: 'return', unit: values, ...(returns && { returns }) };
  return values === 'level' ? { kind: 'level', unit: levelUnit ?? 'plain' } : { kind: 'price', unit: null };
}

export function finishSeries(
  source: SeriesSource,
  observed: Observations,
  reading: SeriesOptions,
  selection?: Selection,
): ImportedSeries {
  const { name, table, column, timeline } = source;
  const about = describe(reading);
  if (about.kind === 'return' && observed.earlierBars > 0) {
    throw new InputError(
      'intraday-returns',
      `${table.label}: ${name} has several returns a day. Export daily returns, or the prices.`,
    );
  }
  const found = withoutImpossible(source, observed, reading);
  // A workbook stores the yield that it shows as 4.25% as 0.0425.
  const isFraction = reading.levelUnit === 'percent' && table.grid.traits.percentColumns.has(column.index);
  const values = isFraction
    ? found.values.map((value) => Number((100 * value).toPrecision(15)))
    : found.values;
  const companions = readCompanions(source, about.kind, found.rows, reading.decimal ?? 'point');
  const series = { name, ...about, dates: datesOf(timeline, found.rows), values, ...companions };
  const warnings = [...omissions(source, found, selection), ...companions.warnings];
  if (!timeline.calendar && about.kind !== 'return')
    warnings.push(
      warning('no-dates', `${name} has no dates, so its first ${about.kind} is taken as the oldest.`),
    );
  return { ...series, warnings };
}
