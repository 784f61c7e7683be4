import { InputError } from '../engine/errors';
import { writeAtomically } from '../reports/write-atomically';
import type { Workspace } from '../workspace';
import type { CallOptions } from '../workspace/pool/pool';
import { exportReport } from '../workspace/reporting';
import type { Dialogs } from './desktop/dialogs';
import type { FileAccess } from './file-access';
import { printToPdf } from './print';
import type { Input, Progress } from './requests';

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
    { format, ids }: Input<'export.report'>,
    { signal, onProgress }: CallOptions<Progress<'export.report'>>,
  ): Promise<string | null> {
    const subject =
      ids?.length === 1
        ? (await this.workspace.call('instrument.detail', { id: ids[0] })).row.name
        : 'Volcast';
    // Swedish dates are the local day in ISO order.
    const name = `${subject} report ${new Date().toLocaleDateString('sv')}`;
    return this.save('Export a report', name, format, (path) =>
      exportReport(this.workspace, {
        path,
        ids,
        printToPdf,
        signal,
        onProgress: (fraction) => onProgress?.({ fraction }),
      }),
    );
  }

  chart({ name, format, data }: Input<'export.chart'>): Promise<string | null> {
    const isImage =
      format === 'png' ? data.startsWith(PNG_DATA_URL) : /^\s*(<\?xml[^>]*>\s*)?<svg\b/.test(data);
    if (!isImage) throw new InputError('bad-request', `The chart is not a ${format.toUpperCase()} image.`);
    const content = format === 'png' ? Buffer.from(data.slice(data.indexOf(',') + 1), 'base64') : data;
    return this.save('Save the chart', name, format, (path) => writeAtomically(path, content));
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
