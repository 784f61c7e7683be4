import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, extname, join } from 'node:path';
import { app, dialog, type BrowserWindow, type OpenDialogOptions } from 'electron';
import { PRICE_FILE_EXTENSIONS } from '../../imports/limits';
import type { FileAccess } from '../file-access';
import type { SettingsStore } from '../settings/store';
import { safeFileName } from './file-name';

const MOST_RECENT_FILES = 10;
const PRICE_FILTERS = [
  { name: 'Prices and positions', extensions: [...PRICE_FILE_EXTENSIONS, 'xml'] },
  { name: 'All files', extensions: ['*'] },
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

  /** Linked files may then be looked for in it, at any depth. */
  async chooseMovedFolder(): Promise<string | null> {
    const title = 'Where the folder is now';
    const [folder] = await this.open({
      title,
      defaultPath: this.lastFolder(),
      properties: ['openDirectory'],
    });
    if (folder) this.access.grant('follow', folder);
    return folder ?? null;
  }

  async chooseReportFolder(): Promise<string | null> {
    const [folder] = await this.open({
      title: 'Folder for scheduled reports',
      defaultPath: this.settings.get('reportFolder') ?? documentsFolder(),
      properties: ['openDirectory', 'createDirectory'],
    });
    if (folder) this.access.grant('write-reports', folder);
    return folder ?? null;
  }

  chooseBackup(): Promise<string | null> {
    const filters = [
      { name: 'Volcast backups', extensions: ['sqlite', 'backup'] },
      { name: 'All files', extensions: ['*'] },
    ];
    return this.chooseToRead({ title: 'Restore a backup', filters });
  }

  /** One file or folder that holds no prices, such as a backup or a positions file. Grants reading it. */
  async chooseToRead(options: OpenDialogOptions): Promise<string | null> {
    const [path] = await this.open({ properties: ['openFile'], defaultPath: this.lastFolder(), ...options });
    if (path) this.access.grant('read', path);
    return path ?? null;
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
