import { InputError } from '../engine/errors';
import { note, textOf } from '../engine/findings/words';
import type { Warning } from '../engine/types';
import { makeUnique } from './cells/text';
import { seriesChoices, tableChoices, withoutBlanks } from './choices';
import { checkCount, MAX_SERIES } from './limits';
import { toRefusal } from './questions';
import { type Layout, layOut, type Plan, planSeries } from './series/plan';
import { attempt, type Outcome, readSeries } from './series/read-series';
import type { Grid } from './source/grid';
import { chooseSheets, type OpenedFile, openFile } from './source/open';
import type { Sheet } from './source/workbook';
import { locateTables, type Table } from './table/locate';
import type { ImportResult, ReadOptions } from './types';

/** How far a reading got, for the preview of a file that is then refused. */
export interface Findings {
  file?: OpenedFile;
  shown?: { sheet: string | null; grid: Grid; layout?: Layout };
  /** The series whose table is to be shown, and then the names of all that this table holds. */
  focus?: string;
  shownNames?: Set<string>;
  /** The warnings that concern no one series. */
  warnings: Warning[];
}

interface Located {
  sheet: Sheet;
  table: Table;
}

interface Planned extends Plan, Located {
  layout: Layout;
  /** What tells the table from the others of its file. */
  caption: string | null;
}

type Failure = Extract<Outcome, { error: InputError }>;

/** The tables of all the sheets, without the notes and summaries that stand beside real histories. */
function findTables(sheets: Sheet[], fileName: string, options: ReadOptions, findings: Findings): Located[] {
  const found = sheets.map((sheet) =>
    attempt(sheet.name ?? fileName, () => {
      const grid = sheet.grid();
      findings.shown ??= { sheet: sheet.name, grid };
      const label = sheet.name === null ? fileName : `${fileName}, sheet ${sheet.name}`;
      return locateTables(grid, label, options.dateColumn).map((table) => ({ sheet, table }));
    }),
  );
  const failures = found.filter((result) => 'error' in result);
  const tables = found.flatMap((result) => ('error' in result ? [] : result));
  const dated = tables.filter(({ table }) => table.written.length > 0);
  const failure = failures.find(({ error }) => error.code === 'too-large' || dated.length === 0);
  if (failure) throw failure.error;
  if (tables.length === 0) {
    throw new InputError(
      'no-data',
      `${fileName} has no data rows, only a header or text. It needs rows of a date and a price, or a column of returns.`,
    );
  }
  findings.warnings.push(...failures.map(({ error }) => note('sheet-left-out', textOf(error))));
  const usable = dated.length > 0 ? dated : tables;
  const long = usable.filter(({ table }) => table.end - table.start > 2);
  return long.length > 0 ? long : usable;
}

/** The name of a series that its own table does not name. */
function fallbackName(fileName: string, file: OpenedFile, sheet: Sheet): string {
  const isPlain =
    /^(sheet|tabelle|feuil|hoja|foglio|planilha|blad|лист|data|daten|prices?|history|worksheet)\s*\d*$/i;

  if (sheet.name && file.sheets.length > 1 && !isPlain.test(sheet.name)) return sheet.name;
  return fileName.replace(/^.*[\\/]/, '').replace(/(?<=.)(\.(csv|tsv|txt))?\.\w{1,4}$/i, '') || 'Series';
}

function planTables(
  file: OpenedFile,
  fileName: string,
  options: ReadOptions,
  findings: Findings,
): { planned: Planned[]; failures: Failure[] } {
  const located = findTables(chooseSheets(file, fileName, options.sheet), fileName, options, findings);
  const results = located.map((found, index) => {
    const { sheet, table } = found;
    const layout = layOut(table);
    if (index === 0) findings.shown = { sheet: sheet.name, grid: table.grid, layout };
    const isStacked = [located[index - 1], located[index + 1]].some((other) => other?.sheet === sheet);
    const title = isStacked ? layout.headings.title : null;
    const fallback = title ?? fallbackName(fileName, file, sheet);
    return attempt(fallback, () => {
      const plan = planSeries(layout, options);
      for (const source of plan.sources) source.name ||= fallback;
      return { ...plan, ...found, layout, caption: title ?? sheet.name };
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
    planned.find(({ sources }) => sources.some(({ name }) => name === findings.focus)) ?? planned.at(0);
  if (focused) {
    findings.shown = { sheet: focused.sheet.name, grid: focused.table.grid, layout: focused.layout };
    findings.shownNames = new Set(focused.sources.map(({ name }) => name));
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

export async function readFile(
  content: Uint8Array | OpenedFile,
  fileName: string,
  options: ReadOptions,
  findings: Findings,
): Promise<ImportResult> {
  const file = 'sheets' in content ? content : await openFile(content, fileName, options);
  findings.file = file;
  const { planned, failures } = planTables(file, fileName, options, findings);
  const outcomes: Outcome[] = [...failures];
  const ownWarnings: Warning[] = [];
  for (const { layout, sources, warnings } of planned) {
    findings.warnings.push(...warnings);
    for (const outcome of readSeries(layout, sources, options)) {
      outcomes.push(outcome);
      if ('error' in outcome) continue;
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
  const sheets = new Set(planned.map(({ sheet }) => sheet.name));
  const detected: ReadOptions = {
    ...tableChoices(planned.map(({ choices }) => choices)),
    sheet:
      sheets.size === 1 && file.sheets.length > 1 && failures.length === 0
        ? ([...sheets][0] ?? undefined)
        : undefined,
    encoding: file.text?.isLegacy ? file.text.encoding : undefined,
  };
  const warnings = [...findings.warnings, ...ownWarnings];
  const hasSparedRows = warnings.some(({ code }) => code === 'faulty-rows');
  return {
    series: read.map(({ series }) => series),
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
