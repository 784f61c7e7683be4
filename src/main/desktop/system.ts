import { app, shell } from 'electron';
import { log, openLog } from '../log';
import { toLocaleTag } from './locale';

/** What operations need of the operating system, so that they themselves load no Electron. */
export const system = {
  version: (): string => app.getVersion(),
  /** The region format, as a tag that `Intl` accepts. */
  locale: (): string => toLocaleTag(process.env.VOLCAST_LOCALE || app.getSystemLocale()) ?? app.getLocale(),
  showInFolder: (path: string): void => shell.showItemInFolder(path),
  logPageError: (message: string): void => log.error('Page:', message.slice(0, 10_000)),
  openLog: (): void => void openLog(),
};
