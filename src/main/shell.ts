import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { app, nativeTheme, shell } from 'electron';
import icon from '../../build/icon.png?asset';
import { connectWorkspace } from '../workspace';
import { toFailure } from '../workspace/failure';
import type { Spawn } from '../workspace/pool/protocol';
import { Dialogs } from './desktop/dialogs';
import { installMenu, type MenuActions } from './desktop/menu';
import { system } from './desktop/system';
import { trayToggle } from './desktop/tray';
import { MainWindow } from './desktop/window';
import { Exports } from './exports';
import { FileAccess } from './file-access';
import { handleRequest } from './ipc/handlers';
import { serveRequests } from './ipc/serve';
import { servePages } from './protocol';
import type { Services } from './services';
import { SettingsStore } from './settings/store';
import { utilityProcesses } from './spawn-worker';
import { announce, type Voice } from './updates/announce';
import { Automation } from './updates/automation';
import { WorkspaceMonitor } from './updates/monitor';
import { Updates } from './updates/updates';

/** Each worker is a process of its own, so a very large machine is held to this many. */
const MOST_WORKERS = 16;

/** Puts the app together. `built` is the folder of the main bundle, and `open` shows the window. */
export function startShell(built: string, directory: string): { open(paths: string[]): void } {
  const settings = new SettingsStore(app.getPath('userData'));
  const window = new MainWindow({ preload: join(built, '../preload/index.cjs'), icon }, settings);
  const workers = utilityProcesses(join(built, 'worker.js'));
  const services = createServices(workers.spawn, directory, settings, window);
  const voice = announce(services, window);
  const actions = createActions(services, window, voice);

  servePages(join(built, '../renderer'));
  const abandonRequests = serveRequests({
    page: () => window.page(),
    handle: (request, call) => handleRequest(services, request, call),
    acceptDrop: (paths) => services.dialogs.accept(paths),
  });
  window.on('page-gone', abandonRequests);

  settings.follow('theme', (theme) => (nativeTheme.themeSource = theme));
  settings.follow('recentFiles', (recentFiles) => installMenu(actions, recentFiles));
  settings.follow('tray', trayToggle(icon, { open: () => window.show(), update: actions.update }));
  app.setAboutPanelOptions({
    applicationName: 'Volcast',
    applicationVersion: app.getVersion(),
    iconPath: icon,
  });

  // Opened while the page loads. The page asks too, and shows the cause of a failure.
  services.monitor.open().catch(() => undefined);
  const automation = new Automation(services, voice);

  // Reports are printed in hidden windows, so only the real one counts.
  app.on('window-all-closed', () => undefined);
  window.on('closed', () => settings.get('tray') || process.platform === 'darwin' || app.quit());
  app.once('will-quit', (event) => {
    // The last worker to close the database folds its log into it, which leaves one whole file to copy or restore.
    event.preventDefault();
    automation.stop();
    services.monitor.stop();
    services.workspace.close();
    void workers.ended().then(() => setImmediate(() => app.quit()));
  });

  return {
    open: (paths) => {
      window.show();
      actions.importPaths(paths);
    },
  };
}

function createServices(
  spawn: Spawn,
  directory: string,
  settings: SettingsStore,
  window: MainWindow,
): Services {
  const workspace = connectWorkspace({
    directory,
    spawn,
    size: Math.min(availableParallelism(), MOST_WORKERS),
  });
  const access = new FileAccess();
  const dialogs = new Dialogs(() => window.show(), access, settings);
  return {
    directory,
    workspace,
    settings,
    access,
    dialogs,
    system,
    monitor: new WorkspaceMonitor(workspace),
    updates: new Updates(workspace, settings),
    exports: new Exports(workspace, dialogs, access),
  };
}

function createActions(services: Services, window: MainWindow, voice: Voice): MenuActions {
  const { dialogs, settings, updates, directory } = services;
  const importChosen = (choice: Promise<string[]>): void =>
    void choice.then(
      (paths) => paths.length > 0 && window.perform({ name: 'import', paths }),
      (error) => voice.notice(toFailure(error).message),
    );
  const notices = join(
    app.isPackaged ? process.resourcesPath : join(app.getAppPath(), 'out'),
    'THIRD-PARTY.txt',
  );
  return {
    send: (command) => window.perform(command),
    importFiles: () => importChosen(dialogs.chooseFiles()),
    importFolder: () => importChosen(dialogs.chooseFolder()),
    importPaths: (paths) => importChosen(dialogs.accept(paths)),
    clearRecent: () => settings.set({ recentFiles: [] }),
    update: () =>
      void updates.run({ trigger: 'manual' }).catch((error) => voice.warn('The update failed', error)),
    openLog: system.openLog,
    showWorkspace: () => system.showInFolder(directory),
    showLicences: () => void shell.openPath(notices),
  };
}
