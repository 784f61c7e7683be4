import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { findElectron, hasDisplay } from '../../../src/runtime/find-electron';
import { ensureCommands } from '../../../src/runtime/system-packages';

/** Finds Electron, and starts Xvfb where there is no display. Returns what stops it again. */
export default async function prepareDesktop(): Promise<() => void> {
  process.env.VOLCAST_ELECTRON = await findElectron();
  if (hasDisplay()) return () => undefined;

  ensureCommands({ Xvfb: 'xvfb' }, 'Opening the window with no display');
  const server = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '3840x2160x24', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [display] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
  if (!Buffer.isBuffer(display)) throw new Error(`Xvfb stopped with status ${display}.`);
  process.env.DISPLAY = `:${display.toString().trim()}`;
  process.once('exit', () => server.kill());
  return () => void server.kill();
}
