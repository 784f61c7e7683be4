import { resolve } from 'node:path';
import { InputError } from '../../engine/errors';
import { plural } from '../../workspace/plural';
import { exportReport } from '../../workspace/reporting';
import type { Invocation } from '../options/flags';
import { print, progressBar } from '../output';
import { coresFor } from '../threads';
import { emptyWorkspace, findRows, withWorkspace } from '../workspace';

export async function report(invocation: Invocation<{ out: string }>): Promise<void> {
  const { args, flags } = invocation;
  const rows = await findRows(invocation, args);
  if (rows.length === 0) throw new InputError('empty-workspace', emptyWorkspace(invocation));
  const path = resolve(flags.out);
  await withWorkspace(
    invocation,
    (workspace) =>
      exportReport(workspace, {
        path,
        ids: rows.map(({ id }) => id),
        printToPdf: async (html) => (await import('../../runtime/print-to-pdf')).printToPdf(html),
        onProgress: progressBar('Reporting'),
      }),
    coresFor(rows.length, 1, flags.jobs),
  );
  const instruments = rows.map(({ name }) => name);
  await print(flags.json, { path, instruments }, () => [
    `Wrote ${path} (${plural(rows.length, 'instrument')}).`,
  ]);
}
