import type { InputError } from '../../engine/errors';
import { attempt } from '../questions';
import type { Column } from '../table/columns';
import type { DecimalMark, ImportedSeries, ReadOptions, SeriesOptions } from '../types';
import { DecimalMarks } from './decimal-mark';
import { finishSeries } from './finish';
import { kindHints, statedLevelUnit, statedReturns, titleOf } from './hints';
import { doubtAbout, judge, settleKind, tableOfReturns, type Verdict } from './kind';
import { levelAsPrice } from './level';
import { type Observations, readObservations, type SeriesSource } from './observations';
import type { Layout } from './plan';
import { markRolls } from './rolls';

export type Outcome =
  { series: ImportedSeries; reading: SeriesOptions } | { name: string; error: InputError };

/** A series whose values are read, and not yet what they are. */
interface Draft {
  source: SeriesSource;
  given: ReadOptions;
  decimal: DecimalMark | undefined;
  found: Observations;
  verdict: Verdict;
}

/** Values on days that will not be used count only while they leave no doubt. */
function verdictOn(source: SeriesSource, found: Observations, title: string): Verdict {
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
): Outcome {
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
  { table, columns }: Layout,
  sources: SeriesSource[],
  options: ReadOptions,
): Outcome[] {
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
