import { InputError } from '../../engine/errors';
import { warning } from '../../engine/findings/words';
import { attempt } from '../questions';
import type { Column } from '../table/columns';
import type { DecimalMark, ImportedSeries, ReadOptions, SeriesOptions, Selection } from '../types';
import { readCompanions } from './companions';
import { DecimalMarks } from './decimal-mark';
import { kindHints, statedLevelUnit, statedReturns, titleOf } from './hints';
import { withoutImpossible } from './impossible-values';
import { doubtAbout, judge, settleKind, tableOfReturns, type Verdict } from './kind';
import { levelAsPrice } from './level';
import { type ColumnValues, readObservations, type SeriesSource } from './observations';
import { omissions } from './omissions';
import type { TableLayout } from './plan';
import { markRolls } from './rolls';
import { datesOf } from './timeline';

export type SeriesResult =
  { series: ImportedSeries; reading: SeriesOptions } | { name: string; error: InputError };

/** A series whose values are read, and not yet what they are. */
interface Draft {
  source: SeriesSource;
  given: ReadOptions;
  decimal: DecimalMark | undefined;
  found: ColumnValues;
  verdict: Verdict;
}

/** Values on days that will not be used count only while they leave no doubt. */
function verdictOn(source: SeriesSource, found: ColumnValues, title: string): Verdict {
  const hints = kindHints(source, found, title);
  const verdict = judge(found.values, hints);
  if (verdict.kind) return verdict;
  const used = found.values.filter((_, index) => !source.isSpared(found.rows[index]));
  return used.length > 0 ? judge(used, hints) : verdict;
}

function settle(
  draft: Draft,
  neighbours: ReturnType<typeof tableOfReturns>,
  title: string,
  columns: Column[],
): SeriesResult {
  const { source, given, decimal, found, verdict } = draft;
  const { name, table } = source;
  const values = given.values ?? settleKind(verdict, neighbours, table.label, name, found.values);
  const reading: SeriesOptions = { values, decimal };
  if (values === 'level') reading.levelUnit = given.levelUnit ?? statedLevelUnit(source, found, title);
  else if (values !== 'price') reading.returns = given.returns ?? statedReturns(source);
  const series = finishSeries(source, found, reading, given.selection);
  markRolls(series, source, found.rows, columns);
  const doubt =
    values === 'price' && verdict.kind === 'level'
      ? levelAsPrice(name)
      : doubtAbout(name, values, verdict, found.values, given.values !== undefined);
  if (doubt) series.warnings.push(doubt);
  return { series, reading };
}

/** The outcome for each source that has any value. */
export function readSeries(
  { table, columns }: TableLayout,
  sources: SeriesSource[],
  options: ReadOptions,
): SeriesResult[] {
  const marks = new DecimalMarks(table, columns);
  const exceptions = new Map(options.exceptions?.map((exception) => [exception.name, exception]));
  const title = titleOf(table);
  const drafts = sources
    .map((source) =>
      attempt(source.name, (): Draft => {
        const exception = exceptions.get(source.name);
        const given = exception ? { ...options, ...exception } : options;
        const decimal = marks.decide(source.column, source.timeline.rows, given.decimal) ?? undefined;
        const found = readObservations(source, decimal ?? 'point');
        return { source, given, decimal, found, verdict: verdictOn(source, found, title) };
      }),
    )
    .filter((draft) => 'error' in draft || draft.found.values.length > 0);
  const neighbours = tableOfReturns(drafts.flatMap((draft) => ('error' in draft ? [] : [draft.verdict])));
  return drafts.map((draft) =>
    'error' in draft ? draft : attempt(draft.source.name, () => settle(draft, neighbours, title, columns)),
  );
}

function describe({
  values,
  levelUnit,
  returns,
}: SeriesOptions): Pick<ImportedSeries, 'kind' | 'unit' | 'returns'> {
  if (values === 'percent' || values === 'decimal')
    return { kind: 'return', unit: values, ...(returns && { returns }) };
  return values === 'level' ? { kind: 'level', unit: levelUnit ?? 'plain' } : { kind: 'price', unit: null };
}

function finishSeries(
  source: SeriesSource,
  observed: ColumnValues,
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
