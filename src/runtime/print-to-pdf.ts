import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { RuntimeError } from './errors';
import { electronEnvironment, findElectron, hasDisplay, sandboxArguments } from './find-electron';

const PRINT_LIMIT_MS = 10 * 60_000;

/** Prints a report from plain Node, through an Electron that needs no display. */
export async function printToPdf(html: string): Promise<Uint8Array> {
  const electron = await findElectron();
  const folder = await mkdtemp(join(tmpdir(), 'volcast-report-'));
  try {
    await writeFile(join(folder, 'report.html'), html);
    const headless = process.platform === 'linux';
    await runPrinter(electron, folder, headless).catch((error: unknown) => {
      // Not every build of Electron has the headless platform.
      if (!headless || !hasDisplay()) throw error;
      return runPrinter(electron, folder, false);
    });
    return await readFile(join(folder, 'report.pdf'));
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

async function runPrinter(electron: string, folder: string, headless: boolean): Promise<void> {
  const root = dirname(createRequire(import.meta.url).resolve('volcast/package.json'));
  const args = [
    join(root, 'dist', 'pdf-printer.js'),
    `--report-folder=${folder}`,
    ...(headless ? ['--ozone-platform=headless'] : []),
    ...sandboxArguments(),
  ];
  try {
    await promisify(execFile)(electron, args, { env: electronEnvironment(), timeout: PRINT_LIMIT_MS });
  } catch (error) {
    const { stderr, message } = error as Error & { stderr?: string };
    throw new RuntimeError(
      `Electron (${electron}) could not print the report:\n` +
        `${(stderr?.trim() || message).split('\n').slice(-3).join('\n')}\n` +
        'Set VOLCAST_ELECTRON to another Electron, or write the report as .html and print it from a browser.',
    );
  }
}
