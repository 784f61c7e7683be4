import { extname, join, resolve } from 'node:path';
import { localDate } from '../../engine/calendar/days';
import { InputError } from '../../engine/errors';
import {
  REPORT_FORMATS,
  type ReportForm,
  type Missing,
  type PrintToPdf,
  type Report,
  type ReportFormat,
} from '../../reports/types';
import { listNames } from '../../text';
import { checkExport, writeExport } from '../exports';
import { cancelled, toFailure } from '../failure';
import type { Runner } from '../runner';
import { chooseSubjects, gather, type Scope } from './gather';

interface Settings extends Scope {
  /** Needed for a PDF alone. */
  printToPdf?: PrintToPdf;
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
}

interface Target {
  path: string;
  format: ReportFormat;
}

export interface Exported {
  paths: string[];
  /** The report has gone out without these, and names them first. */
  missing: Missing[];
}

const FORMS: Record<ReportFormat, ReportForm> = { pdf: 'pages', html: 'pages', xlsx: 'sheets', csv: 'csv' };
/** The share of the progress bar that the chapters take. Printing takes the rest. */
const CHAPTERS_SHARE = 0.8;

/** The extension of `path` names the format. */
export async function exportReport(
  runner: Runner,
  { path, ...settings }: Settings & { path: string },
): Promise<Exported> {
  return exportAll(runner, [{ path, format: formatOf(path) }], settings);
}

/** Writes one report in each format, named by the local date, so that a later one on the same day replaces it. */
export async function exportToFolder(
  runner: Runner,
  { folder, formats, ...settings }: Settings & { folder: string; formats: ReportFormat[] },
): Promise<Exported> {
  const today = localDate(new Date());
  const targets = formats.map((format) => ({
    format,
    path: join(folder, `volcast-report-${today}.${format}`),
  }));
  return targets.length > 0 ? exportAll(runner, targets, settings) : { paths: [], missing: [] };
}

export function missingInWords(missing: Missing[]): string {
  return `The report lacks ${listNames(missing.map(({ name }) => name))}. ${missing[0].reason}`;
}

export function formatOf(path: string): ReportFormat {
  const format = REPORT_FORMATS.find((name) => extname(path).toLowerCase() === `.${name}`);
  if (format) return format;
  throw new InputError(
    'report-format',
    `${path} does not name a report format. End it in .pdf, .html, .xlsx or .csv.`,
  );
}

/** A file that cannot be written, such as a workbook open in Excel, does not hold back the others. */
async function exportAll(runner: Runner, targets: Target[], settings: Settings): Promise<Exported> {
  const { signal, onProgress, asOf, revision, appendix } = settings;
  const all = await runner.run('report.subjects', null, { signal });
  const subjects = chooseSubjects(all, settings);
  const forms = [...new Set(targets.map(({ format }) => FORMS[format]))];
  const watch = { signal, onProgress: (fraction: number) => onProgress?.(CHAPTERS_SHARE * fraction) };
  let gathering: Promise<Report> | undefined;
  const errors: unknown[] = [];
  for (const { path, format } of targets) {
    try {
      await checkExport(runner, path);
      const report = await (gathering ??= gather(
        runner,
        subjects,
        { forms, asOf, revision, appendix },
        watch,
      ));
      const content = await render(runner, report, format, settings);
      if (signal?.aborted) throw cancelled();
      await writeExport(runner, path, content);
      await log(runner, path, true, report.missing.length > 0 ? missingInWords(report.missing) : null);
    } catch (error) {
      const { code, message } = toFailure(error);
      if (code !== 'cancelled') await log(runner, path, false, message);
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
  onProgress?.(1);
  return { paths: targets.map(({ path }) => path), missing: (await gathering)?.missing ?? [] };
}

/** A workspace that cannot be written does not undo a report. */
async function log(runner: Runner, path: string, isWritten: boolean, fault: string | null): Promise<void> {
  await runner.run('report.log', { path: resolve(path), isWritten, fault }).catch(() => null);
}

async function render(
  runner: Runner,
  whole: Report,
  format: ReportFormat,
  { signal, printToPdf }: Settings,
): Promise<string | Uint8Array> {
  const form = FORMS[format];
  const only = <Part extends object>(chapters: Part[]): Part[] =>
    chapters.map((chapter) => ({ [form]: chapter[form as keyof Part] }) as Part);
  const report = { ...whole, books: only(whole.books), instruments: only(whole.instruments) };
  if (format === 'csv') return runner.run('report.csv', report, { signal });
  if (format === 'xlsx') return runner.run('report.xlsx', report, { signal });
  const html = await runner.run('report.html', report, { signal });
  if (format === 'html') return html;
  if (!printToPdf) throw new Error('A PDF report needs a function that prints it.');
  return printToPdf(html);
}
