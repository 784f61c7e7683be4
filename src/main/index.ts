import { join } from 'node:path';
import { Menu, app, dialog } from 'electron';
import { toFailure } from '../workspace/failure';
import { defaultWorkspaceDirectory } from '../workspace/location';
import { parseLaunchArguments } from './arguments';
import { log, startLog } from './log';
import { registerScheme } from './protocol';
import { lockDown } from './security';
import { startShell } from './shell';

const launch = parseLaunchArguments(process.argv, app.isPackaged, process.cwd());

/** A profile of its own has a workspace of its own, unless one is named. */
function workspaceDirectory(): string {
  const ownProfile = app.commandLine.hasSwitch('user-data-dir') && !process.env.VOLCAST_WORKSPACE;
  return (
    launch.workspace ??
    (ownProfile ? join(app.getPath('userData'), 'workspace') : defaultWorkspaceDirectory())
  );
}

function start(): void {
  startLog();
  registerScheme();
  lockDown();
  // Spares building Electron's default menu, which is replaced at once.
  Menu.setApplicationMenu(null);
  // Windows shows notifications only from the id that the installer gave the shortcut.
  if (process.platform === 'win32') app.setAppUserModelId(app.isPackaged ? 'app.volcast' : process.execPath);

  const started = app.whenReady().then(() => startShell(import.meta.dirname, workspaceDirectory()));
  started.catch((error: unknown) => {
    log.error(error);
    dialog.showErrorBox('Volcast could not start', toFailure(error).message);
    app.exit(1);
  });
  const open = (paths: string[]): void => void started.then((shell) => shell.open(paths));

  open(launch.paths);
  app.on('second-instance', (_event, _argv, _cwd, paths) => open((paths as string[] | null) ?? []));
  app.on('activate', () => open([]));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    open([path]);
  });
}

if (app.requestSingleInstanceLock(launch.paths)) start();
else app.quit();
