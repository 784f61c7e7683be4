// Packs the built app as a folder for this machine, in release/ or in the folder given. It is no installer.
import { rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Platform, build } from 'electron-builder';
import { fallbackExecutable, FALLBACK_VERSION } from '../src/runtime/fallback';
import { findElectron } from '../src/runtime/find-electron';

const [output = 'release'] = process.argv.slice(2);
const electron = await findElectron();
// On macOS the binary is Electron.app/Contents/MacOS/Electron.
const electronDist = process.platform === 'darwin' ? join(electron, '../../../..') : dirname(electron);

await build({
  targets: Platform.current().createTarget('dir'),
  publish: 'never',
  config: {
    extends: 'build/electron-builder.yml',
    directories: { output },
    electronDist,
    ...(electron === fallbackExecutable() && { electronVersion: FALLBACK_VERSION }),
    // The runtime's own launcher, which would run whatever folder it was given.
    afterExtract: ({ appOutDir }) => {
      for (const name of ['app', 'default_app.asar']) {
        rmSync(join(appOutDir, 'resources', name), { recursive: true, force: true });
      }
    },
  },
});
