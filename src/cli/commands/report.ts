import { resolve } from 'node:path';
import { InputError } from '../../engine/errors';
import type { ReportFormat } from '../../reports/types';
import { displayText, listNames, plural, nameKey } from '../../text';
import { exportReport, formatOf } from '../../workspace/reporting';
import type { Subjects } from '../../workspace/reporting/types';
import { EXIT, type ExitStatus } from '../exit';
import type { Invocation } from '../options/flags';
import { complain, print, progressBar } from '../output';
import { coresFor } from '../threads';
import { directoryOf, emptyWorkspace, withWorkspace } from '../workspace';

const CHAPTERS_PER_CORE: Record<ReportFormat, number> = { pdf: 1, html: 1, xlsx: 1, csv: 400 };

export async function report(
  invocation: Invocation<{ out: string; asOf?: string; revision?: number; appendix: boolean }>,
): Promise<ExitStatus> {
  const { flags } = invocation;
  const path = resolve(flags.out);
  const format = formatOf(path);
  const { asOf, revision, appendix } = flags;
  const subjects = await findSubjects(invocation);
  const { books } = subjects;
  const isOfBooks =
    asOf !== undefined || (!appendix && books.length > 0 && (format === 'pdf' || format === 'html'));
  const instruments = isOfBooks ? [] : subjects.instruments;
  const { missing } = await withWorkspace(
    invocation,
    (workspace) =>
      exportReport(workspace, {
        path,
        asOf,
        revision,
        appendix,
        ids: instruments.map(({ id }) => id),
        bookIds: books.map(({ id }) => id),
        printToPdf: async (html) => (await import('../../runtime/print-to-pdf')).printToPdf(html),
        onProgress: progressBar('Reporting'),
      }),
    coresFor(instruments.length + books.length, CHAPTERS_PER_CORE[format], flags.jobs),
  );
  const written = (kind: string, rows: { name: string }[]): string[] =>
    rows
      .map(({ name }) => name)
      .filter((name) => !missing.some((gap) => gap.kind === kind && gap.name === name));
  const result = {
    path,
    instruments: written('instrument', instruments),
    books: written('book', books),
    missing,
  };
  const counts = Object.entries({ book: result.books, instrument: result.instruments })
    .filter(([, names]) => names.length > 0)
    .map(([noun, names]) => plural(names.length, noun));
  await print(flags.json, result, () => [`Wrote ${displayText(path)} (${counts.join(' and ')}).`]);
  for (const { name, reason } of missing) complain(`${name} is missing from the report. ${reason}`);
  return missing.length > 0 ? EXIT.failed : EXIT.done;
}

/** A name that a book and an instrument share stands for both. */
async function findSubjects(invocation: Invocation): Promise<Subjects> {
  const all = await withWorkspace(invocation, (workspace) => workspace.run('report.subjects', null));
  const held = [...all.books, ...all.instruments].map(({ name }) => name);
  if (held.length === 0) throw new InputError('empty-workspace', emptyWorkspace(invocation));
  if (invocation.args.length === 0) return all;
  const keys = new Set(held.map(nameKey));
  const unknown = invocation.args.find((name) => !keys.has(nameKey(name)));
  if (unknown !== undefined)
    throw new InputError(
      'no-instrument',
      `The workspace in ${directoryOf(invocation)} has no instrument "${unknown}", and no such book. It holds ${listNames(held, { shown: 12, quoted: true })}.`,
    );
  const pick = <Row extends { name: string }>(rows: Row[]): Row[] => {
    const byName = new Map(rows.map((row) => [nameKey(row.name), row]));
    return [...new Set(invocation.args.flatMap((name) => byName.get(nameKey(name)) ?? []))];
  };
  return { instruments: pick(all.instruments), books: pick(all.books) };
}
