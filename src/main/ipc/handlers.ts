import { app, shell } from 'electron';
import type { Workspace } from '../../workspace';
import type { CallOptions } from '../../workspace/pool/pool';
import type { Dialogs } from '../desktop/dialogs';
import { systemLocale } from '../desktop/locale';
import type { Exports } from '../exports';
import type { FileAccess } from '../file-access';
import { log, openLog } from '../log';
import type { Input, Output, Progress, RequestName } from '../requests';
import type { SettingsStore } from '../settings/store';
import type { WorkspaceMonitor } from '../updates/monitor';
import type { Updates } from '../updates/updates';
import type { Request } from './schemas';

export interface Services {
  directory: string;
  workspace: Workspace;
  monitor: WorkspaceMonitor;
  updates: Updates;
  settings: SettingsStore;
  access: FileAccess;
  dialogs: Dialogs;
  exports: Exports;
}

type Result<N extends RequestName> = Output<N> | Promise<Output<N>>;
type Handler<N extends RequestName> = (input: Input<N>, call: CallOptions<Progress<N>>) => Result<N>;

/** The use cases that go to the workspace as they come, since they name no file. */
type Forwarded =
  | Exclude<Extract<RequestName, `instrument.${string}`>, 'instrument.add' | 'instrument.relink'>
  | Extract<RequestName, `analysis.${string}` | 'runs.list'>;

type Handlers = { [N in Exclude<RequestName, Forwarded>]: Handler<N> };

export function createHandler(services: Services): (request: Request, call: CallOptions<unknown>) => unknown {
  const handlers = createHandlers(services);
  return async ({ name, input }, call) => {
    try {
      return await (name in handlers
        ? handlers[name as keyof Handlers](input as never, call)
        : services.workspace.call(name as Forwarded, input as never, call));
    } finally {
      if (name.startsWith('instrument.')) services.monitor.check();
    }
  };
}

function createHandlers(services: Services): Handlers {
  const { directory, workspace, monitor, updates, settings, access, dialogs, exports } = services;
  return {
    'file.preview': (input, call) => {
      access.check('read', input.path);
      return workspace.call('file.preview', input, call);
    },
    'instrument.add': (input, call) => {
      for (const { source } of input.instruments)
        if (source.kind === 'file') access.check('read', source.path);
      return workspace.call('instrument.add', input, call);
    },
    'instrument.relink': (input, call) => {
      access.check('read', input.path);
      return workspace.call('instrument.relink', input, call);
    },
    'workspace.open': () => monitor.open(),
    'workspace.update': (input, { signal }) => updates.run({ ...input, trigger: 'manual' }, signal),
    'update.status': () => updates.status(),
    'update.cancel': () => done(updates.cancel()),
    'settings.get': () => settings.settings(),
    'settings.set': (changes) => {
      const folder = changes.reportFolder;
      if (folder && folder !== settings.get('reportFolder')) access.check('write-reports', folder);
      settings.set(changes);
      return settings.settings();
    },
    'dialog.chooseFiles': () => dialogs.chooseFiles(),
    'dialog.chooseFile': () => dialogs.chooseFile(),
    'dialog.chooseFolder': () => dialogs.chooseFolder(),
    'dialog.chooseReportFolder': () => dialogs.chooseReportFolder(),
    'export.report': (input, call) => exports.report(input, call),
    'export.chart': (input) => exports.chart(input),
    'export.reveal': ({ path }) => {
      access.check('reveal', path);
      return done(shell.showItemInFolder(path));
    },
    'app.info': () => ({
      version: app.getVersion(),
      workspaceDirectory: directory,
      locale: systemLocale(),
      platform: process.platform,
    }),
    'app.showWorkspace': () => done(shell.showItemInFolder(directory)),
    'log.error': ({ message }) => done(log.error('Page:', message)),
    'log.open': () => done(void openLog()),
  };
}

const done: (effect: unknown) => null = () => null;
