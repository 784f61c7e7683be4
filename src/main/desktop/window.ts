import { EventEmitter } from 'node:events';
import { BrowserWindow, app, dialog, nativeTheme, screen, type WebContents } from 'electron';
import { CHANNELS } from '../ipc/channels';
import { APP_ORIGIN } from '../app-files';
import { log } from '../log';
import type { Events } from '../events';
import type { Command } from './commands';
import { SAFE_PREFERENCES } from '../security';
import type { SettingsStore } from '../settings/store';
import { SMALLEST, placeWindow } from './placement';

const CRASH_MEMORY_MS = 60_000;
const MOST_RELOADS = 2;
const MOST_WAITING = 20;

/** The app's one window, which may be closed while the app stays in the tray. */
export class MainWindow extends EventEmitter<{ closed: []; 'page-gone': [] }> {
  private window: BrowserWindow | null = null;
  private loaded = false;
  /** Commands and notices for a page that is not there yet. */
  private waiting: [keyof Events, unknown][] = [];
  private crashes: number[] = [];

  constructor(
    private readonly files: { preload: string; icon: string },
    private readonly settings: SettingsStore,
  ) {
    super();
  }

  page(): WebContents | undefined {
    return this.window?.webContents;
  }

  /** Opens the window, or brings it to the front. */
  show(): BrowserWindow {
    if (!this.window) return this.create();
    if (this.window.isMinimized()) this.window.restore();
    this.window.show();
    return this.window;
  }

  perform(command: Command): void {
    this.show();
    this.send('command', command);
  }

  /** Starts the page afresh, so that it forgets all that it has read. */
  reload(): void {
    if (!this.window) return;
    this.losePage();
    this.load();
  }

  /** Flashes the task bar or bounces the Dock's icon, without taking the focus. */
  askForAttention(): void {
    if (process.platform === 'darwin') app.dock?.bounce();
    else if (this.window && !this.window.isFocused()) this.window.flashFrame(true);
  }

  send<E extends keyof Events>(event: E, value: Events[E]): void {
    if (this.loaded) this.page()?.send(CHANNELS.event, event, value);
    else if (event === 'command' || event === 'notice') {
      if (this.waiting.push([event, value]) > MOST_WAITING) this.waiting.shift();
    }
  }

  private create(): BrowserWindow {
    const saved = this.settings.get('window');
    const screens = [screen.getPrimaryDisplay(), ...screen.getAllDisplays()].map(({ workArea }) => workArea);
    const bounds = placeWindow(saved, screens);
    const window = new BrowserWindow({
      ...bounds,
      minWidth: Math.min(SMALLEST.width, bounds.width),
      minHeight: Math.min(SMALLEST.height, bounds.height),
      title: 'Volcast',
      icon: this.files.icon,
      backgroundColor: nativeTheme.shouldUseDarkColors ? '#0f1319' : '#f2f4f7',
      webPreferences: { ...SAFE_PREFERENCES, preload: this.files.preload, devTools: !app.isPackaged },
    });
    this.window = window;
    if (saved?.maximized) window.maximize();

    window.on('close', () =>
      this.settings.set({ window: { ...window.getNormalBounds(), maximized: window.isMaximized() } }),
    );
    window.on('closed', () => {
      this.window = null;
      this.losePage();
      this.emit('closed');
    });
    window.on('focus', () => window.flashFrame(false));
    window.on('unresponsive', () => log.warn('The window is not responding.'));
    window.webContents.on('dom-ready', () => {
      this.loaded = true;
      for (const [event, value] of this.waiting.splice(0)) this.send(event, value as never);
    });
    window.webContents.on('render-process-gone', (_event, { reason }) => {
      this.losePage();
      // Loading a page from inside this event can take the main process down with it.
      if (reason !== 'clean-exit') setImmediate(() => void this.recover(reason));
    });
    this.load();
    return window;
  }

  private load(): void {
    // The query makes each load a new document, where the same address would only move within the dead one.
    this.window
      ?.loadURL(`${APP_ORIGIN}/index.html?load=${Date.now()}#/${this.settings.get('page')}`)
      .catch((error: Error) => log.error('The page did not load:', error.message));
  }

  private losePage(): void {
    this.loaded = false;
    this.emit('page-gone');
  }

  /** Loads the page again. If it keeps crashing, tries the Overview, and then asks before going on. */
  private async recover(reason: string): Promise<void> {
    log.error(`The page's process stopped (${reason}).`);
    this.crashes = [...this.crashes.filter((time) => Date.now() - time < CRASH_MEMORY_MS), Date.now()];
    if (this.crashes.length > 1) this.settings.set({ page: 'overview' });
    if (this.crashes.length > MOST_RELOADS && !(await askToReload(reason))) return app.quit();
    this.send('notice', {
      kind: 'warning',
      text: 'The window stopped unexpectedly and has been reloaded. Your workspace is whole.',
    });
    this.load();
  }
}

async function askToReload(reason: string): Promise<boolean> {
  const { response } = await dialog.showMessageBox({
    type: 'error',
    title: 'Volcast',
    message: `The window keeps stopping (${reason}).`,
    detail: 'Your workspace is whole. If it happens again, start Volcast with --disable-gpu.',
    buttons: ['Reload', 'Quit'],
    cancelId: 1,
  });
  return response === 0;
}
