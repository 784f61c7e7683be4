// Builds Volcast and opens its window. With no display, prints the sample's forecast instead.
import { spawnSync } from 'node:child_process';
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

function run(command: string, args: string[]): number {
  const { status, error } = spawnSync(command, args, { stdio: 'inherit', env: electronEnvironment() });
  if (error) throw new RuntimeError(`${command} could not be started: ${error.message}`);
  return status ?? 1;
}

function printSampleForecast(): number {
  build('build:node');
  console.log(
    'There is no display (neither DISPLAY nor WAYLAND_DISPLAY is set), so the window cannot open.\n' +
      'Here is the forecast for the bundled S&P 500 sample, from `volcast fit --sample`:\n',
  );
  return run(process.execPath, ['dist/cli.js', 'fit', '--sample']);
}

async function openWindow(): Promise<number> {
  const electron = await findElectron();
  build('build:app');
  return run(electron, ['.', ...sandboxArguments(), ...process.argv.slice(2)]);
}

try {
  process.exitCode = hasDisplay() ? await openWindow() : printSampleForecast();
} catch (error) {
  if (!(error instanceof RuntimeError)) throw error;
  say(error.message);
  process.exitCode = 1;
}
