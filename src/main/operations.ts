import { z } from 'zod';
import { mappingRows } from '../imports/mappings';
import { REPORT_FORMATS } from '../reports/types';
import { tradeRows } from '../tables/book';
import type { Fraction } from '../workspace/operations';
import type { Operation, Traits } from '../workspace/operations/operation';
import { ids, nothing, path, strategy, text } from '../workspace/operations/shapes';
import type { CallOptions } from '../workspace/pool/pool';
import type { Services } from './services';
import { SETTINGS_SHAPE } from './settings/schema';

export interface ShellOperation<Input, Output, Progress> extends Operation<Input, Output, Progress> {
  answer(services: Services, input: Input, call: CallOptions<Progress>): Output | Promise<Output>;
}

function answers<Input, Output, Progress = never>(
  schema: z.ZodType<Input>,
  answer: ShellOperation<Input, Output, Progress>['answer'],
  traits?: Traits<Input>,
): ShellOperation<Input, Output, Progress> {
  return { schema, answer, ...traits };
}

// A name that is present with no value would wipe its setting.
const settingChanges = z
  .strictObject(SETTINGS_SHAPE)
  .partial()
  .refine((changes) => !Object.values<unknown>(changes).includes(undefined), 'A setting has no value');

const amount = z.number();
const trade = z.strictObject({
  instrument: text,
  group: text.nullable(),
  currency: text.nullable(),
  current: amount,
  value: amount,
  trade: amount,
  quantity: amount.nullable(),
  bookTrade: amount,
});

/**
 * What the main process answers itself, since it needs the desktop. One with the name of a workspace's operation
 * stands in its place. A dialog that the user cancels gives null, or no files.
 */
export const SHELL_OPERATIONS = {
  'workspace.open': answers(nothing, ({ monitor }) => monitor.open()),
  /** Every instrument unless `ids` is given, with the strategy of the settings unless one is given. */
  'workspace.update': answers(
    z.strictObject({ ids, strategy: strategy.optional() }),
    ({ updates }, input, { signal }) => updates.run({ ...input, trigger: 'manual' }, signal),
    { outlivesPage: true },
  ),
  'update.status': answers(nothing, ({ updates }) => updates.status()),
  /** Stops the running update, whoever started it. What it has stored stays. */
  'update.cancel': answers(nothing, ({ updates }) => updates.cancel()),

  'settings.get': answers(nothing, ({ settings }) => settings.settings()),
  'settings.set': answers(settingChanges, ({ settings, access }, changes) => {
    const folder = changes.reportFolder;
    if (folder && folder !== settings.get('reportFolder')) access.check('write-reports', folder);
    settings.set(changes);
    return settings.settings();
  }),

  'dialog.chooseFiles': answers(nothing, ({ dialogs }) => dialogs.chooseFiles()),
  'dialog.chooseFile': answers(nothing, ({ dialogs }) => dialogs.chooseFile()),
  /** The price files in the chosen folder. A folder that has none is refused. */
  'dialog.chooseFolder': answers(nothing, ({ dialogs }) => dialogs.chooseFolder()),
  'dialog.chooseDatedFolder': answers(nothing, ({ dialogs }) => dialogs.chooseDatedFolder()),
  'dialog.chooseMovedFolder': answers(nothing, ({ dialogs }) => dialogs.chooseMovedFolder()),
  'dialog.chooseReportFolder': answers(nothing, ({ dialogs }) => dialogs.chooseReportFolder()),
  'dialog.chooseBackup': answers(nothing, ({ dialogs }) => dialogs.chooseBackup()),

  // Each export asks where to save, and gives the path written.
  'backup.create': answers(nothing, ({ exports }) => exports.backup()),
  /** With neither list, the whole workspace. It also says what the report lacks. */
  'export.report': answers(
    z.strictObject({
      format: z.enum(REPORT_FORMATS),
      ids,
      bookIds: ids,
      asOf: z.iso.date().optional(),
      revision: z.int().positive().optional(),
      appendix: z.boolean().optional(),
    }),
    ({ exports }, { format, ...scope }, call: CallOptions<Fraction>) => exports.report(format, scope, call),
    { outlivesPage: true },
  ),
  /** `data` is a data URL for a PNG, and the markup for an SVG. */
  'export.chart': answers(
    z.strictObject({ name: text, format: z.enum(['png', 'svg']), data: z.string().max(1e8) }),
    ({ exports }, { name, format, data }) => exports.chart(name, format, data),
  ),
  'export.trades': answers(
    z.strictObject({ name: text, currency: text.nullable(), trades: z.array(trade).max(10_000) }),
    ({ exports }, { trades, ...book }) => exports.table(`${book.name} trades`, tradeRows(book, trades)),
  ),
  /** Asks where to save the workspace's mappings as CSV, and gives the path written. */
  'export.mappings': answers(nothing, async ({ exports, workspace }) =>
    exports.table('Mappings', mappingRows((await workspace.call('mapping.list', null)).mappings)),
  ),
  /** Shows a file that an export has written in the file manager. */
  'export.reveal': answers(z.strictObject({ path }), ({ access, system }, { path }) => {
    access.check('reveal', path);
    system.showInFolder(path);
  }),

  'app.info': answers(nothing, ({ directory, system }) => ({
    version: system.version(),
    workspaceDirectory: directory,
    locale: system.locale(),
    platform: process.platform,
  })),
  'app.showWorkspace': answers(nothing, ({ directory, system }) => system.showInFolder(directory)),
  'log.error': answers(z.strictObject({ message: z.string() }), ({ system }, { message }) =>
    system.logPageError(message),
  ),
  'log.open': answers(nothing, ({ system }) => system.openLog()),
};
