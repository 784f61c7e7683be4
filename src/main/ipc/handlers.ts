import { app, shell } from 'electron';
import type { CallOptions } from '../../workspace/pool/pool';
import type { UseCaseName } from '../../workspace/use-cases';
import { toLocaleTag } from '../desktop/locale';
import { FEATURES } from '../features';
import { log, openLog } from '../log';
import type { Services } from '../services';
import type { Handlers } from './feature';
import type { Request } from './schemas';

const STORING = new Set(FEATURES.flatMap(({ stores, schemas }) => (stores ? Object.keys(schemas) : [])));

export function createHandler(services: Services): (request: Request, call: CallOptions<unknown>) => unknown {
  const handlers = appHandlers(services);
  for (const feature of FEATURES) Object.assign(handlers, feature.handlers?.(services));
  return async ({ name, input }, call) => {
    const handler = handlers[name];
    try {
      return await (handler
        ? handler(input as never, call)
        : services.workspace.call(name as UseCaseName, input as never, call));
    } finally {
      if (STORING.has(name)) services.monitor.check();
    }
  };
}

function appHandlers({ directory, updates, settings, access, dialogs }: Services): Handlers {
  return {
    'update.status': () => updates.status(),
    'update.cancel': () => done(updates.cancel()),
    'settings.get': () => settings.settings(),
    'settings.set': (changes) => {
      const folder = changes.reportFolder;
      if (folder && folder !== settings.get('reportFolder')) access.check('write-reports', folder);
      settings.set(changes);
      return settings.settings();
    },
    'dialog.chooseReportFolder': () => dialogs.chooseReportFolder(),
    'export.reveal': ({ path }) => {
      access.check('reveal', path);
      return done(shell.showItemInFolder(path));
    },
    'app.info': () => ({
      version: app.getVersion(),
      workspaceDirectory: directory,
      locale: toLocaleTag(process.env.VOLCAST_LOCALE || app.getSystemLocale()) ?? app.getLocale(),
      platform: process.platform,
    }),
    'app.showWorkspace': () => done(shell.showItemInFolder(directory)),
    'log.error': ({ message }) => done(log.error('Page:', message)),
    'log.open': () => done(void openLog()),
  };
}

const done: (effect: unknown) => null = () => null;
