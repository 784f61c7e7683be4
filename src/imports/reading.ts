import { InputError } from '../engine/errors';
import { note, textOf, words } from '../engine/findings/words';
import type { Warning } from '../engine/types';
import { makeUnique } from './cells/text';
import { seriesChoices, tableChoices, withoutBlanks } from './choices';
import { checkCount, MAX_SERIES } from './limits';
import { attempt, toRefusal } from './questions';
import type { SeriesSource } from './series/observations';
import { type TableLayout, layOut, type Plan, planSeries } from './series/plan';
import { type SeriesResult, readSeries } from './series/read-series';
import { joinRenamed } from './series/renamed';
import { findRepeatedDays, repeatedDayWarnings } from './series/repeated-days';
import type { Grid } from './source/grid';
import { chooseSheets, type OpenedFile, openFile } from './source/open';
import { findTables, hiddenHistory, type Located } from './table/find-tables';
import type { ImportResult, ReadOptions } from './types';

/** How far a reading got, for the preview of a file that is then refused. */
export interface Trail {
  file?: OpenedFile;
  shown?: { sheet: string | null; grid: Grid; layout?: TableLayout };
  /** The series whose table is to be shown, and then all that this table holds. */
  focus?: string;
  sources?: SeriesSource[];
  /** The warnings that concern no one series. */
  warnings: Warning[];
}

interface Planned extends Plan, Located {
  layout: TableLayout;
  /** What tells the table from the others of its file. */
  caption: string | null;
}

type Failure = Extract<SeriesResult, { error: InputError }>;

export function nameOfFile(fileName: string): string {
  return (
    fileName
      .replace(/^.*[\\/]/, '')
      .replace(/(?<=.)(\.(csv|tsv|txt|json|snappy|zstd))?\.(\w{1,4}|parquet|jsonl|ndjson)$/i, '') || 'Series'
  );
}

/** The name of a series that its own table does not name. */
function fallbackName(fileName: string, file: OpenedFile, sheet: string | null): string {
  const isPlain =
    /^(sheet|tabelle|feuil|hoja|foglio|planilha|blad|лист|data|daten|prices?|history|worksheet)\s*\d*$/i;

  if (sheet && file.sheets.length > 1 && !isPlain.test(sheet)) return sheet;
  return nameOfFile(fileName);
}

function planTables(
  file: OpenedFile,
  fileName: string,
  options: ReadOptions,
  trail: Trail,
): { planned: Planned[]; failures: Failure[] } {
  const sheets = chooseSheets(file, fileName, options.sheet);
  const { located, warnings } = findTables(sheets, fileName, options.dateColumn, (sheet, grid) => {
    trail.shown ??= { sheet, grid };
  });
  trail.warnings.push(...warnings);
  const results = located.map((found, index) => {
    const { sheet, table } = found;
    const layout = layOut(table);
    if (index === 0) trail.shown = { sheet, grid: table.grid, layout };
    const isStacked = [located[index - 1], located[index + 1]].some(
      (other) => other?.table.grid === table.grid,
    );
    const title = isStacked ? layout.headings.title : null;
    const fallback = title ?? fallbackName(fileName, file, sheet);
    return attempt(fallback, () => {
      const plan = planSeries(layout, options);
      for (const source of plan.sources) source.name ||= fallback;
      return { ...plan, ...found, layout, caption: title ?? sheet };
    });
  });
  const planned = results.flatMap((result) => ('error' in result ? [] : [result]));
  const failures = results.filter((result) => 'error' in result);
  checkCount(
    planned.reduce((sum, { sources }) => sum + sources.length, 0),
    MAX_SERIES,
    'series',
    fileName,
  );
  tellApart(planned, failures);
  const focused =
    planned.find(({ sources }) => sources.some(({ name }) => name === trail.focus)) ?? planned.at(0);
  if (focused) {
    trail.shown = { sheet: focused.sheet, grid: focused.table.grid, layout: focused.layout };
    trail.sources = focused.sources;
  }
  return { planned, failures };
}

/** Only the later of two equal names changes, so that a table added to a file renames no linked series. */
function tellApart(planned: Planned[], failures: Failure[]): void {
  const taken = new Set<string>();
  for (const { sources, caption } of planned) {
    for (const source of sources) if (caption && taken.has(source.name)) source.name += ` (${caption})`;
    for (const { name } of sources) taken.add(name);
  }
  const all = [...planned.flatMap(({ sources }) => sources), ...failures];
  makeUnique(all.map(({ name }) => name)).forEach((name, index) => (all[index].name = name));
}

function readOpened(file: OpenedFile, fileName: string, options: ReadOptions, trail: Trail): ImportResult {
  const { planned, failures } = planTables(file, fileName, options, trail);
  const outcomes: SeriesResult[] = [...failures];
  const ownWarnings: Warning[] = [];
  for (const { layout, sources, warnings } of planned) {
    trail.warnings.push(...warnings);
    const ofTable = readSeries(layout, sources, options);
    const usable = ofTable.flatMap((outcome) => ('series' in outcome ? outcome.series : []));
    if (layout.nameColumns.length > 0) joinRenamed(usable);
    const repeated = findRepeatedDays(usable, layout.table.grid.fileOf !== undefined);
    for (const outcome of ofTable) {
      outcomes.push(outcome);
      if ('error' in outcome) continue;
      outcome.series.warnings.push(...repeatedDayWarnings(outcome.series, repeated));
      ownWarnings.push(...outcome.series.warnings);
      outcome.series.warnings.unshift(...warnings.slice(0, 10));
    }
  }
  const read = outcomes.filter((outcome) => 'series' in outcome);
  const refused = outcomes.filter((outcome) => 'error' in outcome);
  if (read.length === 0) {
    const asked = refused.find(({ error }) => 'question' in error) ?? refused[0];
    throw (
      asked?.error ??
      new InputError('no-data', `${fileName} has no prices in its data rows. Export it again.`)
    );
  }
  const sheets = new Set(planned.map(({ sheet }) => sheet));
  const detected: ReadOptions = {
    ...tableChoices(planned.map(({ choices }) => choices)),
    sheet:
      sheets.size === 1 && file.sheets.length > 1 && failures.length === 0
        ? ([...sheets][0] ?? undefined)
        : undefined,
    encoding: file.text?.isLegacy ? file.text.encoding : undefined,
  };
  const warnings = [...trail.warnings, ...ownWarnings];
  const hasSparedRows = warnings.some(({ code }) => code === 'faulty-rows');
  const implied = planned
    .flatMap(({ layout, impliedSources }) =>
      impliedSources.length > 0 ? readSeries(layout, impliedSources, options) : [],
    )
    .flatMap((outcome) => ('series' in outcome ? outcome.series : []));
  return {
    series: read.map(({ series }) => series),
    ...(implied.length > 0 && { implied }),
    refused: refused.map(({ name, error }) => ({ name, ...toRefusal(error) })),
    warnings,
    choices: withoutBlanks({
      ...detected,
      ...withoutBlanks(options),
      ...seriesChoices(read, options, fileName),
      selection: hasSparedRows ? options.selection : undefined,
    }),
  };
}

/** With fewer values, what was read is a summary, and the history may be on a hidden sheet. */
const VALUES_OF_A_HISTORY = 20;

export async function readFile(
  content: Uint8Array | OpenedFile,
  fileName: string,
  options: ReadOptions,
  trail: Trail,
): Promise<ImportResult> {
  const file = 'sheets' in content ? content : await openFile(content, fileName, options);
  trail.file = file;
  const result = attempt(fileName, () => readOpened(file, fileName, options, trail));
  const isSettled =
    'error' in result
      ? 'question' in result.error
      : result.series.some(({ values }) => values.length >= VALUES_OF_A_HISTORY);
  const hint = isSettled || options.sheet !== undefined ? null : hiddenHistory(file.sheets, fileName);
  if ('error' in result)
    throw hint ? new InputError(result.error.code, words`${textOf(result.error)} ${hint}`) : result.error;
  if (hint) {
    const finding = note('sheet-left-out', words`${fileName} shows only a few values. ${hint}`);
    for (const { warnings } of [trail, result]) warnings.push(finding);
  }
  return result;
}
