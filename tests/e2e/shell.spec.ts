import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { DatabaseSync } from '@photostructure/sqlite';
import { electronEnvironment, findElectron, sandboxArguments } from '../../src/runtime/find-electron';
import { APPLICATION_ID } from '../../src/workspace/store/open';
import { ROOT, volcast, workspaceOf, type App } from './support/app';
import { expect, test } from './support/fixture';
import { writePrices } from './support/prices';
import { settled } from './support/window';

const readLog = (profile: string) => readFileSync(join(profile, 'logs', 'volcast.log'), 'utf8');
const names = async (app: App) => (await app.request('instrument.list')).map(({ name }) => name);

test('the window, page, settings and recent files come back, and a removed sample does not', async ({
  launch,
  folder,
}) => {
  const bounds = { x: 40, y: 60, width: 1180, height: 720 };
  const path = writePrices(folder, 'S&P.csv');
  const first = await launch();
  const [sample] = await first.request('workspace.open');
  expect(sample.source).toEqual({ kind: 'sample' });
  await first.clickMenu('overview');
  await expect.poll(async () => (await first.request('settings.get')).page).toBe('overview');
  await first.request('instrument.remove', { id: sample.id });
  await first.request('settings.set', { theme: 'dark', unit: 'daily' });
  await first.answerOpenDialog(path);
  await first.request('dialog.chooseFiles');
  await (
    await first.electron.browserWindow(first.page)
  ).evaluate((window, to) => window.setBounds(to), bounds);
  await first.close();

  const app = await launch();
  const window = await app.electron.browserWindow(app.page);
  expect(await window.evaluate((window) => window.getBounds())).toEqual(bounds);
  await expect(app.page).toHaveURL(/#\/overview/);
  expect(await app.page.evaluate(() => matchMedia('(prefers-color-scheme: dark)').matches)).toBe(true);
  expect((await app.request('settings.get')).unit).toBe('daily');
  expect(await app.request('workspace.open')).toEqual([]);

  await expect(app.request('file.preview', { path })).rejects.toThrow('not-chosen');
  await app.clickMenu('recent-0');
  await expect(app.page.getByRole('dialog').getByText('S&P.csv').first()).toBeVisible();
});

test('a file dropped while the page is still starting is offered for import', async ({ app, folder }) => {
  const { page } = app;
  // The page waits for its font before it mounts.
  await page.addInitScript(() => {
    document.fonts.load = () => new Promise((resolve) => addEventListener('font', () => resolve([])));
  });
  await page.reload();
  await app.dropFiles(writePrices(folder, 'early.csv'));
  await expect(page.locator('main')).toHaveCount(0);
  await page.evaluate(() => dispatchEvent(new Event('font')));
  await expect(page.getByRole('dialog').getByText('early.csv').first()).toBeVisible();
});

test('quitting leaves the workspace as one whole file', async ({ launch }) => {
  const app = await launch();
  await expect(app.page.locator('canvas').first()).toBeVisible();
  // A worker that is still busy would be stopped with its log unfolded, which is safe too.
  await settled(app.page);
  await app.close();
  expect(readdirSync(app.workspace)).toEqual(['workspace.sqlite', 'workspace.txt']);
});

test('a damaged settings file is explained and kept, and the workspace is whole', async ({
  launch,
  profile,
}) => {
  await volcast('add', '--sample', '--name', 'Kept', '--dist', 't', '--workspace', workspaceOf(profile));
  writeFileSync(join(profile, 'settings.json'), '{"theme": "da');
  const app = await launch();

  await expect(app.page.getByText('The settings file was damaged')).toBeVisible();
  expect(await names(app)).toEqual(['Kept']);
  const copy = readdirSync(profile).filter((name) => name.startsWith('settings-'));
  expect(copy.map((name) => readFileSync(join(profile, name), 'utf8'))).toEqual(['{"theme": "da']);
  await app.request('settings.set', { theme: 'light' });
  const saved = JSON.parse(readFileSync(join(profile, 'settings.json'), 'utf8'));
  expect(saved).toMatchObject({ version: 1, theme: 'light' });
});

test('a damaged workspace, then a newer one, is explained and never written to', async ({
  launch,
  profile,
}) => {
  const file = join(workspaceOf(profile), 'workspace.sqlite');
  mkdirSync(workspaceOf(profile));
  writeFileSync(file, 'Not a database. '.repeat(500));
  const app = await launch();
  const expectRefusal = async (explanation: string) => {
    const before = readFileSync(file);
    await expect(app.page.getByText(explanation).first()).toBeVisible();
    await expect(app.request('workspace.update', {})).rejects.toThrow(explanation);
    expect(readFileSync(file).equals(before)).toBe(true);
  };
  const tryAgain = () => app.page.getByRole('button', { name: 'Try again' }).click();
  await expectRefusal('is damaged');

  rmSync(file);
  const database = new DatabaseSync(file);
  database.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = 999`);
  database.close();
  await tryAgain();
  await expectRefusal('from a newer version');

  renameSync(workspaceOf(profile), join(profile, 'set-aside'));
  await tryAgain();
  await expect(app.page.locator('canvas').first()).toBeVisible();
});

test('a dead worker fails one job, a crashed page is reloaded, and the log tells of both', async ({
  app,
}) => {
  const [{ id, volatility }] = await app.request('workspace.open');
  await expect(app.page.locator('canvas').first()).toBeVisible();

  const refit = await app.page.evaluateHandle(
    (id) =>
      new Promise((resolve) => {
        const options = { method: 'mcmc', iterations: 100_000 } as const;
        const call = self.volcast.start('instrument.refit', { id, options }, () => resolve(call));
        void call.reply.then(() => resolve(call));
      }),
    id,
  );
  await app.electron.evaluate(({ app }) => {
    const workers = app.getAppMetrics().filter(({ name }) => name === 'Volcast worker');
    for (const { pid } of workers) process.kill(pid, 'SIGKILL');
  });
  expect(await refit.evaluate((call) => call.reply.then(JSON.parse))).toMatchObject({
    error: { code: 'worker-died' },
  });
  await expect(async () =>
    expect(await app.request('instrument.list')).toMatchObject([{ volatility }]),
  ).toPass();

  // Playwright cannot follow a page through a crash, so the main process reads the new one.
  const readPage = await app.electron.evaluateHandle(async ({ BrowserWindow }) => {
    const [{ webContents }] = BrowserWindow.getAllWindows();
    process.kill(webContents.getOSProcessId(), 'SIGKILL');
    await new Promise((resolve) => webContents.once('did-finish-load', resolve));
    return () => webContents.executeJavaScript('document.querySelector("canvas") && document.body.innerText');
  });
  await expect.poll(() => readPage.evaluate((read) => read())).toMatch(/has been reloaded/);
  expect(readLog(app.profile)).toMatch(/A worker stopped[^]*The page's process stopped/);

  const opened = await app.electron.evaluateHandle(({ shell }) => {
    const paths: string[] = [];
    shell.openPath = async (path) => (paths.push(path), '');
    return paths;
  });
  await app.clickMenu('log');
  expect(await opened.jsonValue()).toEqual([join(app.profile, 'logs', 'volcast.log')]);
});

test('the app stays in the tray, and a second launch reopens it with the file named', async ({
  app,
  folder,
}) => {
  const path = writePrices(folder, 'ACME.csv');
  await app.request('settings.set', { tray: true });
  await Promise.all([
    app.page.waitForEvent('close'),
    app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close()),
  ]);

  const args = [ROOT, `--user-data-dir=${app.profile}`, ...sandboxArguments(), path];
  const [page] = await Promise.all([
    app.electron.waitForEvent('window'),
    promisify(execFile)(await findElectron(), args, { env: electronEnvironment(), timeout: 60_000 }),
  ]);
  await expect(page.getByRole('dialog').getByText('ACME.csv').first()).toBeVisible();
  expect(readLog(app.profile).match(/Volcast \S+, Electron/g)).toHaveLength(1);

  await page.evaluate(() => self.volcast.start('settings.set', { tray: false }).reply);
  await Promise.all([
    app.electron.waitForEvent('close'),
    app.electron.evaluate(
      ({ BrowserWindow }) => void setImmediate(() => BrowserWindow.getAllWindows()[0].close()),
    ),
  ]).catch((error) => (process.platform === 'darwin' ? undefined : Promise.reject(error)));
});
