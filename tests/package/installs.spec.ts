import { execFileSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT, volcast } from '../e2e/support/app';
import { expect, test } from '../e2e/support/fixture';
import { POSITIONS, expectAllocated, expectNotices, expectReport, writeParquet } from './support';

const USER_CODE = `
import { fit, simulate, type Fit } from 'volcast';

const values: number[] = simulate({ omega: 0.05, alpha: 0.1, beta: 0.85 }, 3000, 7);
const result: Fit = fit({ name: 'simulated', dates: null, values }, { dist: 'normal' });
console.log(String(result.parameters.beta.estimate));

// @ts-expect-error Types that had decayed to \`any\` would accept this law.
export const refused = () => fit({ name: 'simulated', dates: null, values }, { dist: 'cauchy' });
`;

function run(cwd: string, command: string, ...args: string[]) {
  try {
    // On Windows, npm and the commands that it installs are batch files, which only a shell can start.
    const shell = process.platform === 'win32' && command !== process.execPath;
    return execFileSync(command, args, { cwd, shell, encoding: 'utf8', stdio: 'pipe' });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

async function checkInstall(project: string, source: string) {
  writeFileSync(join(project, 'package.json'), '{ "type": "module", "private": true }');
  run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source);
  const command = (...args: string[]) => run(project, join(project, 'node_modules/.bin/volcast'), ...args);

  const installed = JSON.parse(command('fit', '--sample', '--json'));
  expect(installed.kernel).toBe('simd');
  expect(installed.forecast).toEqual(JSON.parse(await volcast('fit', '--sample', '--json')).forecast);

  // These need the rest of the package: Parquet, SQLite, the workers, the solver, the font and the printer.
  command('add', writeParquet(project), '--all', '--jobs', '2', '--workspace', 'book');
  writeFileSync(join(project, 'positions.csv'), POSITIONS);
  const { books } = JSON.parse(
    command('portfolio', 'positions.csv', '--allocate', 'min-es', '--workspace', 'book', '--json'),
  );
  expectAllocated(books[0].allocation);
  command('report', '--out', 'report.pdf', '--workspace', 'book');
  expectReport(join(project, 'report.pdf'));
  expectNotices(join(project, 'node_modules/volcast/dist'));

  writeFileSync(join(project, 'use.ts'), USER_CODE);
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  run(project, process.execPath, tsc, '--strict', '--module', 'nodenext', '--target', 'es2022', 'use.ts');
  expect(Number(run(project, process.execPath, 'use.js'))).toBeCloseTo(0.85, 1);
}

test('installed from npm pack’s tarball, the command and the typed library work', async ({ folder }) => {
  // npm 10 runs `prepare` whatever it is told, which would build anew under the tests that run beside this.
  const noScripts = ['--ignore-scripts', ...(process.platform === 'win32' ? [] : ['--script-shell=true'])];
  run(ROOT, 'npm', 'pack', ...noScripts, '--pack-destination', folder);
  await checkInstall(folder, join(folder, readdirSync(folder)[0]));
});

test('installed from a git URL, the command and the typed library work', async ({ folder }) => {
  await checkInstall(folder, `git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`);
});
