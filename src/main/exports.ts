import { localDate } from '../engine/calendar/days';
import { InputError } from '../engine/errors';
import { toCsv } from '../reports/csv/write';
import type { CsvRow, ReportFormat } from '../reports/types';
import type { Workspace } from '../workspace';
import { writeExport } from '../workspace/exports';
import type { Fraction } from '../workspace/operations';
import type { CallOptions } from '../workspace/pool/pool';
import { exportReport, missingInWords } from '../workspace/reporting';
import type { Scope } from '../workspace/reporting/gather';
import type { Saved } from '../workspace/safety/types';
import type { Dialogs } from './desktop/dialogs';
import type { FileAccess } from './file-access';
import { printToPdf } from './print';

/** Every PNG starts with the same bytes. */
const PNG_DATA_URL = 'data:image/png;base64,iVBORw0KGg';

/** The page says what to export, and only the user says where. */
export class Exports {
  constructor(
    private readonly workspace: Workspace,
    private readonly dialogs: Dialogs,
    private readonly access: FileAccess,
  ) {}

  async report(
    format: ReportFormat,
    scope: Scope,
    { signal, onProgress }: CallOptions<Fraction>,
  ): Promise<{ path: string; lacks: string | null } | null> {
    const name = `${await this.subjectOf(scope)} report ${scope.asOf ?? localDate(new Date())}`;
    let lacks: string | null = null;
    const path = await this.save('Export a report', name, format, async (path) => {
      const { missing } = await exportReport(this.workspace, {
        path,
        ...scope,
        printToPdf,
        signal,
        onProgress: (fraction) => onProgress?.({ fraction }),
      });
      if (missing.length > 0) lacks = missingInWords(missing);
    });
    return path === null ? null : { path, lacks };
  }

  /** Saves rows as CSV, with the keys of the first as its headings. */
  table(name: string, rows: CsvRow[]): Promise<string | null> {
    return this.save('Save the table', name, 'csv', (path) => writeExport(this.workspace, path, toCsv(rows)));
  }

  chart(name: string, format: 'png' | 'svg', data: string): Promise<string | null> {
    const isImage =
      format === 'png' ? data.startsWith(PNG_DATA_URL) : /^\s*(<\?xml[^>]*>\s*)?<svg\b/.test(data);
    if (!isImage) throw new InputError('bad-request', `The chart is not a ${format.toUpperCase()} image.`);
    const content = format === 'png' ? Buffer.from(data.slice(data.indexOf(',') + 1), 'base64') : data;
    return this.save('Save the chart', name, format, (path) => writeExport(this.workspace, path, content));
  }

  async backup(): Promise<Saved | null> {
    const name = `Volcast backup ${localDate(new Date())}`;
    const path = await this.dialogs.chooseTarget('Back up the workspace', name, 'sqlite');
    if (path === null) return null;
    const saved = await this.workspace.call('backup.create', { path }, { priority: 'long' });
    this.access.grant('reveal', saved.path);
    return saved;
  }

  private async subjectOf({ ids = [], bookIds = [] }: Scope): Promise<string> {
    if (ids.length + bookIds.length !== 1) return 'Volcast';
    const { instruments, books } = await this.workspace.run('report.subjects', null);
    const rows = ids.length > 0 ? instruments : books;
    return rows.find(({ id }) => id === (ids[0] ?? bookIds[0]))?.name ?? 'Volcast';
  }

  private async save(
    title: string,
    name: string,
    extension: string,
    write: (path: string) => Promise<void>,
  ): Promise<string | null> {
    const path = await this.dialogs.chooseTarget(title, name, extension);
    if (path === null) return null;
    await write(path);
    this.access.grant('reveal', path);
    return path;
  }
}
