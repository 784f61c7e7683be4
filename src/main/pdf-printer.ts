// A main process of its own, which the command line starts to print report.html in a folder as report.pdf.
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { app } from 'electron';
import { printToPdf } from './print';
import { registerScheme } from './protocol';
import { lockDown } from './security';

const folder = app.commandLine.getSwitchValue('report-folder');

app.setPath('userData', join(folder, 'profile'));
app.disableHardwareAcceleration();
app.dock?.hide();
registerScheme();
lockDown();
// By default Electron quits as the printing window closes, before the file is written.
app.on('window-all-closed', () => undefined);

app
  .whenReady()
  .then(async () => {
    const html = await readFile(join(folder, 'report.html'), 'utf8');
    await writeFile(join(folder, 'report.pdf'), await printToPdf(html));
    app.exit(0);
  })
  .catch((error: unknown) => {
    console.error(error instanceof Error ? error.message : error);
    app.exit(1);
  });
