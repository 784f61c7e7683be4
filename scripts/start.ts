// Builds Volcast and opens its window. With no display, prints the sample's forecast instead.
import { spawn, spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { RuntimeError, say } from '../src/runtime/errors';
import {
  electronEnvironment,
  findElectron,
  hasDisplay,
  sandboxArguments,
} from '../src/runtime/find-electron';

function build(script: string): void {
  say('Building Volcast.');
  const result = spawnSync(`npm run ${script}`, { shell: true, encoding: 'utf8' });
  if (result.status !== 0) throw new RuntimeError(`The build failed:\n${result.stdout}${result.stderr}`);
}

/** Runs in the folder where the user typed `npm start`, so that the files they name are found. */
function run(command: string, args: string[]): Promise<number> {
  const child = spawn(command, args, {
    stdio: 'inherit',
    env: electronEnvironment(),
    cwd: process.env.INIT_CWD,
  });
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.once(signal, () => child.kill(signal));
  return new Promise((settle, reject) => {
    child.once('exit', (status) => settle(status ?? 1));
    child.once('error', ({ message }) =>
      reject(new RuntimeError(`${command} could not be started: ${message}`)),
    );
  });
}

function printSampleForecast(): Promise<number> {
  build('build:node');
  console.log(
    'There is no display (neither DISPLAY nor WAYLAND_DISPLAY is set), so the window cannot open.\n' +
      'Here is the forecast for the bundled S&P 500 sample, from `volcast fit --sample --model auto`:\n',
  );
  return run(process.execPath, [resolve('dist/cli.js'), 'fit', '--sample', '--model', 'auto']);
}

async function openWindow(): Promise<number> {
  const electron = await findElectron();
  build('build:app');
  return run(electron, [process.cwd(), ...sandboxArguments(), ...process.argv.slice(2)]);
}

try {
  process.exitCode = await (hasDisplay() ? openWindow() : printSampleForecast());
} catch (error) {
  if (!(error instanceof RuntimeError)) throw error;
  say(error.message);
  process.exitCode = 1;
}
