import { realpath } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { InputError } from '../engine/errors';
import { MOST_IN_FULL } from '../reports/limits';
import {
  REPORT_FORMATS,
  type Dossier,
  type Report,
  type ReportFormat,
  type ReportRequest,
} from '../reports/types';
import { checkWritable, writeAtomically } from '../reports/write-atomically';
import { cancelled } from './failure';
import { inLanes } from './parallel/batches';
import type { Runner } from './runner';
import type { InstrumentId, InstrumentRow } from './types';

type Settings = Omit<ReportRequest, 'path'>;

interface Target {
  path: string;
  format: ReportFormat;
}

/** The share of the progress bar that analysis takes. Drawing and printing take the rest. */
const ANALYSIS_SHARE = 0.85;

export async function exportReport(runner: Runner, { path, ...settings }: ReportRequest): Promise<void> {
  await exportAll(runner, [{ path, format: formatOf(path) }], settings);
}

/** Writes one report in each format, named by the local date, so that a later one on the same day replaces it. */
export async function exportToFolder(
  runner: Runner,
  { folder, formats, ...settings }: Settings & { folder: string; formats: ReportFormat[] },
): Promise<string[]> {
  const now = new Date();
  const today = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
  const targets = formats.map((format) => ({
    format,
    path: join(folder, `volcast-report-${today}.${format}`),
  }));
  if (targets.length > 0) await exportAll(runner, targets, settings);
  return targets.map(({ path }) => path);
}

/** A file that cannot be written, such as a workbook open in Excel, does not hold back the others. */
async function exportAll(runner: Runner, targets: Target[], settings: Settings): Promise<void> {
  const { signal, onProgress } = settings;
  const rows = await runner.run('instrument.list', null, { signal });
  const ids = chooseInstruments(rows, settings.ids);
  const needsAnalysis = targets.some(({ format }) => format !== 'csv');
  let report: Report<Dossier> | Report | undefined;
  const errors: unknown[] = [];
  for (const { path, format } of targets) {
    try {
      await checkTarget(path, rows);
      report ??= await gather(runner, ids, needsAnalysis, settings);
      const content = await render(runner, report, format, settings);
      if (signal?.aborted) throw cancelled();
      await writeAtomically(path, content);
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
  onProgress?.(1);
}

function formatOf(path: string): ReportFormat {
  const format = REPORT_FORMATS.find((name) => extname(path).toLowerCase() === `.${name}`);
  if (format) return format;
  throw new InputError(
    'report-format',
    `${path} does not name a report format. End it in .pdf, .html, .xlsx or .csv.`,
  );
}

function chooseInstruments(rows: InstrumentRow[], ids = rows.map(({ id }) => id)): InstrumentId[] {
  if (ids.length > 0) return [...new Set(ids)];
  throw new InputError(
    'nothing-to-report',
    'There is no instrument to report on. Add one to the workspace first.',
  );
}

/** Refuses at once what would otherwise fail, or do harm, after all the work. */
async function checkTarget(path: string, rows: InstrumentRow[]): Promise<void> {
  await checkWritable(path);
  const target = await realpath(path).catch(() => null);
  if (target === null) return;
  for (const { name, source } of rows)
    if (source.kind === 'file' && (await realpath(source.path).catch(() => null)) === target)
      throw new InputError(
        'report-over-source',
        `${path} holds the prices of ${name}. Give the report another name.`,
      );
}

async function gather(
  runner: Runner,
  ids: InstrumentId[],
  needsAnalysis: boolean,
  { signal, onProgress }: Settings,
): Promise<Report> {
  const inFull = ids.length <= MOST_IN_FULL;
  const report: Report = { createdAt: new Date().toISOString(), instruments: [] };
  let done = 0;
  await inLanes([...ids.entries()], runner.size, async ([position, id]) => {
    report.instruments[position] = await (needsAnalysis
      ? runner.run('report.dossier', { id, inFull }, { signal })
      : runner.run('instrument.detail', { id }, { signal }));
    onProgress?.((ANALYSIS_SHARE * ++done) / ids.length);
  });
  return report;
}

async function render(
  runner: Runner,
  report: Report,
  format: ReportFormat,
  { signal, printToPdf }: Settings,
): Promise<string | Uint8Array> {
  if (format === 'csv') return runner.run('report.csv', report, { signal });
  const analysed = report as Report<Dossier>;
  if (format === 'xlsx') return runner.run('report.xlsx', analysed, { signal });
  const html = await runner.run('report.html', analysed, { signal });
  if (format === 'html') return html;
  if (!printToPdf) throw new Error('A PDF report needs a function that prints it.');
  return printToPdf(html);
}
