import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { FuseV1Options, FuseVersion, flipFuses, getCurrentFuseWire } from '@electron/fuses';
import { electronEnvironment, sandboxArguments } from '../../src/runtime/find-electron';
import { ROOT, volcast, workspaceOf } from '../e2e/support/app';
import { expect, test } from '../e2e/support/fixture';
import { addFile } from '../e2e/support/prices';
import { headline, selectInstrument } from '../e2e/support/window';
import { POSITIONS, expectAllocated, expectNotices, expectReport, writeParquet } from './support';

test.skip(process.platform !== 'linux', 'It knows the layout of the Linux folder only.');

test('the packed app, outside the checkout, imports, fits, allocates a book and exports a PDF', async ({
  launch,
  profile,
  folder,
}) => {
  execFileSync(process.execPath, ['--import', 'tsx', 'scripts/package.ts', folder], {
    cwd: ROOT,
    stdio: 'pipe',
  });
  const packed = join(folder, readdirSync(folder).find((name) => name.endsWith('-unpacked')) ?? '');
  const executable = join(packed, 'volcast-desktop');

  await test.step('it has its fuses set, its notices, and no launcher of other apps', async () => {
    const wire = await getCurrentFuseWire(executable);
    const on = (name: keyof typeof FuseV1Options) => String.fromCharCode(wire[FuseV1Options[name]]) === '1';
    expect(on('RunAsNode')).toBe(false);
    expect(on('EnableNodeOptionsEnvironmentVariable')).toBe(false);
    expect(on('EnableNodeCliInspectArguments')).toBe(false);
    expect(on('GrantFileProtocolExtraPrivileges')).toBe(false);
    expect(on('OnlyLoadAppFromAsar')).toBe(true);
    expect(on('EnableEmbeddedAsarIntegrityValidation')).toBe(true);
    expectNotices(join(packed, 'resources'), 'echarts');
    expect(['app', 'default_app.asar'].filter((name) => existsSync(join(packed, 'resources', name)))).toEqual(
      [],
    );
  });

  await test.step('just as it is, it starts as the app and not as Node, and fits the sample', async () => {
    const env = {
      ...electronEnvironment(),
      ELECTRON_RUN_AS_NODE: '1',
      VOLCAST_WORKSPACE: workspaceOf(profile),
    };
    const args = [`--user-data-dir=${profile}`, ...sandboxArguments()];
    const app = spawn(executable, args, { cwd: folder, env, stdio: 'ignore' });
    const exited = once(app, 'exit');
    try {
      // The page has run once it has chosen an instrument.
      await expect(() => {
        expect(JSON.parse(readFileSync(join(profile, 'settings.json'), 'utf8')).instrumentId).toBe(1);
      }).toPass({ timeout: 60_000 });
    } finally {
      app.kill();
      await exited;
    }
  });

  // Playwright drives the main process through Node's inspector, so that one fuse is put back in this copy.
  await flipFuses(executable, {
    version: FuseVersion.V1,
    [FuseV1Options.EnableNodeCliInspectArguments]: true,
  });
  const app = await launch({ executable });
  const { page } = app;
  expect(await app.electron.evaluate(({ app }) => app.isPackaged)).toBe(true);
  await app.request('settings.set', { unit: 'daily' });

  const prices = writeParquet(folder);
  const { id } = await addFile(app, prices, { name: 'ACME' });
  const { source } = (await app.request('instrument.detail', { id })).row;
  await app.request('instrument.add', { instruments: [{ source: { ...source, seriesName: 'BOLT' } }] });
  await selectInstrument(page, 'ACME');
  const { forecast } = JSON.parse(
    await volcast('fit', prices, '--series', 'ACME', '--model', 'auto', '--json'),
  );
  await expect(headline(page)).toContainText(forecast.days[0].volatility.mean.toFixed(2));
  const fonts = await page.evaluate(() =>
    [...document.fonts].filter(({ status }) => status === 'loaded').map(({ family }) => family),
  );
  expect(fonts.join()).toContain('Inter');

  const [book] = await app.request('book.add', {
    positions: { kind: 'typed', text: POSITIONS, options: {} },
    name: 'Desk',
  });
  expectAllocated(
    (await app.request('book.allocate', { id: book.id, request: { rule: 'min-es' } })).positions,
  );

  const report = join(folder, 'report.pdf');
  await app.answerSaveDialog(report);
  await app.clickMenu('export');
  await page.getByRole('dialog').getByRole('button', { name: 'Export…' }).click();
  await expect.poll(() => existsSync(report), { timeout: 90_000 }).toBe(true);
  expectReport(report);
});
