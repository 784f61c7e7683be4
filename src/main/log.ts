import { join } from 'node:path';
import { app, shell } from 'electron';
import log from 'electron-log/main';

export { log };

export function startLog(): void {
  const path = join(app.getPath('userData'), 'logs', 'volcast.log');
  log.transports.file.resolvePathFn = () => path;
  log.transports.console.level = 'warn';
  // Electron's default is a modal box, which would hold up the scheduler until someone came to close it.
  process.on('uncaughtException', (error) => log.error('Uncaught exception:', error));
  process.on('unhandledRejection', (error) => log.error('Unhandled rejection:', error));
  log.info(`Volcast ${app.getVersion()}, Electron ${process.versions.electron}, ${process.platform}`);
}

export async function openLog(): Promise<void> {
  const { path } = log.transports.file.getFile();
  // Where no program is set for .log files, its folder is the next best thing.
  if (await shell.openPath(path)) shell.showItemInFolder(path);
}
