import { InputError } from '../../engine/errors';
import { rowCells } from '../source/grid';
import { priceRank } from '../table/vocabulary';
import type { DecimalMark, ImportedSeries, ReadOptions, ValueKind } from '../types';
import { DecimalMarks } from './decimal-mark';
import { finishSeries, type SeriesSource } from './finish';
import { doubtAbout, judge, type KindHints, settleKind, tableOfReturns } from './kind';
import { readObservations } from './observations';
import type { Layout } from './plan';

export type Outcome =
  | { series: ImportedSeries; values: ValueKind; decimal: DecimalMark | undefined }
  | { name: string; error: InputError };

const PERCENT = /%|per ?cent|prozent|pour ?cent|por ?c[ie]+nto/i;

function hintsOf(
  { table: { grid }, column }: SeriesSource,
  rows: number[],
  titleSaysPercent: boolean,
): KindHints {
  const hasSigns = rows.slice(0, 5).some((row) => /[%％]/.test(String(grid.cell(row, column.index))));
  const isFraction = grid.traits.percentColumns.has(column.index);
  return {
    headedAs: column.role === 'return' ? 'return' : priceRank(column.role) > 1 ? 'price' : null,
    writtenAs: hasSigns ? 'percent' : isFraction ? 'decimal' : null,
    mentionsPercent: titleSaysPercent || PERCENT.test(column.heading),
  };
}

/** A fault in one series is that series' outcome, and leaves the others be. */
export function attempt<Result>(
  name: string,
  read: () => Result,
): Result | { name: string; error: InputError } {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return { name, error };
    throw error;
  }
}

/** The outcome for each source that has any value. */
export function readSeries(
  { table, columns }: Layout,
  sources: SeriesSource[],
  options: ReadOptions,
): Outcome[] {
  const marks = new DecimalMarks(table, columns);
  const exceptions = new Map(options.exceptions?.map((exception) => [exception.name, exception]));
  const titleSaysPercent = table.headerRows
    .slice(0, -1)
    .some((row) => PERCENT.test(rowCells(table.grid, row).join(' ')));

  const drafts = sources
    .map((source) =>
      attempt(source.name, () => {
        const { name, column, timeline } = source;
        const given = { ...options, ...exceptions.get(name) };
        const decimal = marks.decide(column, timeline.rows, given.decimal) ?? undefined;
        const found = readObservations(table, name, column, timeline, decimal ?? 'point');
        return {
          source,
          given,
          decimal,
          found,
          verdict: judge(found.values, hintsOf(source, found.rows, titleSaysPercent)),
        };
      }),
    )
    .filter((draft) => 'error' in draft || draft.found.values.length > 0);
  const context = tableOfReturns(drafts.flatMap((draft) => ('error' in draft ? [] : [draft.verdict])));

  return drafts.map((draft) => {
    if ('error' in draft) return draft;
    const { source, given, decimal, found, verdict } = draft;
    return attempt(source.name, () => {
      const values = given.values ?? settleKind(verdict, context, table.label, source.name, found.values);
      const series = finishSeries(source, found, values);
      const doubt = doubtAbout(values, verdict, found.values, given.values !== undefined);
      if (doubt) series.warnings.push({ code: 'doubtful-values', message: `${source.name} ${doubt}.` });
      return { series, values, decimal };
    });
  });
}
