import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, extname, join } from 'node:path';
import { app, dialog, type BrowserWindow, type OpenDialogOptions } from 'electron';
import { PRICE_FILE_EXTENSIONS } from '../../imports/limits';
import type { FileAccess, Use } from '../file-access';
import type { SettingsStore } from '../settings/store';
import { safeFileName } from './file-name';

const MOST_RECENT_FILES = 10;
const ALL_FILES = { name: 'All files', extensions: ['*'] };
const PRICE_FILTERS = [
  { name: 'Prices and positions', extensions: [...PRICE_FILE_EXTENSIONS, 'xml'] },
  ALL_FILES,
];

/** The ways in which the user hands over a path, and so the only places where one is granted. */
export class Dialogs {
  private saveFolder: string | null = null;

  constructor(
    private readonly parent: () => BrowserWindow,
    private readonly access: FileAccess,
    private readonly settings: SettingsStore,
  ) {}

  /** Takes files or folders that the user chose, dropped or named, and gives the price files. */
  async accept(paths: string[]): Promise<string[]> {
    const files = await this.access.grantPriceFiles(paths);
    const recent = new Set([...paths, ...this.settings.get('recentFiles')]);
    if (files.length > 0) this.settings.set({ recentFiles: [...recent].slice(0, MOST_RECENT_FILES) });
    return files;
  }

  chooseFiles(): Promise<string[]> {
    const properties: OpenDialogOptions['properties'] = ['openFile', 'multiSelections'];
    return this.choosePrices({ title: 'Import price files', filters: PRICE_FILTERS, properties });
  }

  async chooseFile(): Promise<string | null> {
    const title = 'Link a file';
    return (await this.choosePrices({ title, filters: PRICE_FILTERS, properties: ['openFile'] }))[0] ?? null;
  }

  chooseFolder(): Promise<string[]> {
    return this.choosePrices({ title: 'Import a folder of price files', properties: ['openDirectory'] });
  }

  /** Gives the pattern of the dated files in it. */
  async chooseDatedFolder(): Promise<string | null> {
    const [folder] = await this.open({
      defaultPath: this.lastFolder(),
      title: 'Link a folder with a file for each day',
      properties: ['openDirectory'],
    });
    return folder ? this.access.grantRunIn(folder) : null;
  }

  /** Linked files may then be looked for in it, at any depth. */
  chooseMovedFolder(): Promise<string | null> {
    return this.chooseOne('follow', { title: 'Where the folder is now', properties: ['openDirectory'] });
  }

  chooseReportFolder(): Promise<string | null> {
    return this.chooseOne('write-reports', {
      title: 'Folder for scheduled reports',
      defaultPath: this.settings.get('reportFolder') ?? documentsFolder(),
      properties: ['openDirectory', 'createDirectory'],
    });
  }

  chooseBackup(): Promise<string | null> {
    const filters = [{ name: 'Volcast backups', extensions: ['sqlite', 'backup'] }, ALL_FILES];
    return this.chooseOne('read', { title: 'Restore a backup', filters, properties: ['openFile'] });
  }

  /** Asks where to save. The path that it gives ends in the extension. */
  async chooseTarget(title: string, name: string, extension: string): Promise<string | null> {
    const { canceled, filePath } = await dialog.showSaveDialog(this.parent(), {
      title,
      defaultPath: join(this.saveFolder ?? documentsFolder(), `${safeFileName(name)}.${extension}`),
      filters: [{ name: extension.toUpperCase(), extensions: [extension] }],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled) return null;
    this.saveFolder = dirname(filePath);
    if (extname(filePath).toLowerCase() === `.${extension}`) return filePath;
    // GTK adds no extension, so it has not asked about the file that will really be replaced.
    const path = `${filePath}.${extension}`;
    return !existsSync(path) || (await this.confirmReplace(path)) ? path : null;
  }

  /** One file or folder that holds no prices, which is granted for one use. */
  private async chooseOne(use: Use, options: OpenDialogOptions): Promise<string | null> {
    const [path] = await this.open({ defaultPath: this.lastFolder(), ...options });
    if (path) this.access.grant(use, path);
    return path ?? null;
  }

  private async confirmReplace(path: string): Promise<boolean> {
    const { response } = await dialog.showMessageBox(this.parent(), {
      type: 'question',
      message: `${basename(path)} already exists. Replace it?`,
      buttons: ['Cancel', 'Replace'],
      cancelId: 0,
    });
    return response === 1;
  }

  private async choosePrices(options: OpenDialogOptions): Promise<string[]> {
    return this.accept(await this.open({ ...options, defaultPath: this.lastFolder() }));
  }

  private lastFolder(): string {
    const [latest] = this.settings.get('recentFiles');
    return latest ? dirname(latest) : documentsFolder();
  }

  private async open(options: OpenDialogOptions): Promise<string[]> {
    const { canceled, filePaths } = await dialog.showOpenDialog(this.parent(), options);
    return canceled ? [] : filePaths;
  }
}

/** Windows cannot name the folder while it is redirected to a share that is out of reach. */
function documentsFolder(): string {
  try {
    return app.getPath('documents');
  } catch {
    return homedir();
  }
}
