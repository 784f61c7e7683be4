import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from './support/app';
import { expect, test } from './support/fixture';
import { addFile, writePrices } from './support/prices';

/** A server of the test's own, which counts the connections that reach it. */
async function listen() {
  const server = createServer((_request, response) => response.end('reached'));
  const seen = { connections: 0 };
  server.on('connection', () => seen.connections++);
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return { seen, url: `http://127.0.0.1:${(server.address() as { port: number }).port}/` };
}

test('the page is shut in', async ({ app, folder }) => {
  const { page, electron } = app;
  const { seen, url } = await listen();
  const fileUrl = pathToFileURL(writePrices(folder, 'ACME.csv')).href;
  await page.waitForSelector('#app > *');

  await test.step('it is sandboxed and isolated, and has only the bridge', async () => {
    const window = await electron.browserWindow(page);
    expect(await window.evaluate(({ webContents }) => webContents.getLastWebPreferences())).toMatchObject({
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webSecurity: true,
      webviewTag: false,
    });
    expect(
      await page.evaluate(() => ['require', 'process', 'Buffer'].filter((name) => name in self)),
    ).toEqual([]);
    expect(await page.evaluate(() => Object.keys(self.volcast))).toEqual(['start', 'on', 'acceptDrop']);
  });

  await test.step('it runs no script but its own', async () => {
    const refused = await page.evaluate(async () => {
      const blocked: string[] = [];
      addEventListener('securitypolicyviolation', (event) => blocked.push(event.blockedURI));
      document.head.append(Object.assign(document.createElement('script'), { text: 'self.ran = true' }));
      setTimeout('self.ran = true');
      await new Promise((resolve) => setTimeout(resolve, 300));
      return { blocked: blocked.sort(), ran: 'ran' in self };
    });
    expect(refused).toEqual({ blocked: ['eval', 'inline'], ran: false });
  });

  await test.step('it gets no permission', async () => {
    expect(await page.evaluate(() => Notification.requestPermission())).toBe('denied');
    await expect(page.evaluate(() => navigator.clipboard.readText())).rejects.toThrow();
  });

  await test.step('it can load neither from the network nor from the disk', async () => {
    for (const address of [url, fileUrl]) {
      await expect(page.evaluate((address) => fetch(address), address)).rejects.toThrow('Failed to fetch');
    }
    const image = page.evaluate((src) => Object.assign(new Image(), { src }).decode(), url);
    await expect(image).rejects.toThrow();
  });

  await test.step('nor can the main process, which has no content security policy', async () => {
    const outcome = await electron.evaluate(
      ({ net }, url) => net.fetch(url).then(() => 'reached', String),
      url,
    );
    expect(outcome).toContain('ERR_BLOCKED_BY_CLIENT');
  });

  await test.step('it opens no window, and goes nowhere', async () => {
    expect(await page.evaluate((url) => window.open(url), url)).toBeNull();
    const stopped = await electron.evaluate(({ BrowserWindow }, url) => {
      const [{ webContents }] = BrowserWindow.getAllWindows();
      void webContents.executeJavaScript(`location.href = ${JSON.stringify(url)}`);
      return new Promise((resolve) =>
        webContents.once('will-frame-navigate', (event) => resolve(event.defaultPrevented)),
      );
    }, url);
    expect(stopped).toBe(true);
    expect(electron.windows().map((window) => window.url())).toEqual([
      expect.stringMatching(/^volcast:\/\/app\//),
    ]);
  });

  expect(seen.connections).toBe(0);
  expect(await (await fetch(url)).text()).toBe('reached');
});

test('requests are checked', async ({ app, folder }) => {
  const chosen = writePrices(folder, 'chosen.csv');
  const dropped = writePrices(folder, 'dropped.csv');
  const path = writePrices(folder, 'other.csv');
  const { id } = await addFile(app, chosen);

  await test.step('for their name and their arguments', async () => {
    await expect(app.request('update.begin' as never)).rejects.toThrow('bad-request');
    await expect(app.request('instrument.remove', { id: `${id}` } as never)).rejects.toThrow('bad-request');
    const notAnImage = { name: 'chart', format: 'png', data: 'Date,Close' } as const;
    await expect(app.request('export.chart', notAnImage)).rejects.toThrow('bad-request');
  });

  await test.step('for a path that the user never chose', async () => {
    const source = { kind: 'file', path, seriesName: 'other', readOptions: {} } as const;
    await expect(app.request('file.preview', { path })).rejects.toThrow('not-chosen');
    await expect(app.request('instrument.add', { instruments: [{ source }] })).rejects.toThrow('not-chosen');
    await expect(app.request('instrument.relink', { id, path })).rejects.toThrow('not-chosen');
    await expect(app.request('settings.set', { reportFolder: folder })).rejects.toThrow('not-chosen');
    await expect(app.request('export.reveal', { path })).rejects.toThrow('not-chosen');
  });

  await test.step('a real drop grants its file, and a made-up one grants nothing', async () => {
    const madeUp = await app.page.evaluate((path) => self.volcast.acceptDrop([new File([], path)]), path);
    expect(JSON.parse(madeUp)).toEqual({ ok: true, value: [] });
    await app.dropFiles(dropped);
    await expect(async () => {
      expect((await app.request('file.preview', { path: dropped })).series).toHaveLength(1);
    }).toPass();
  });

  await test.step('for their sender', async () => {
    const reply = await app.electron.evaluate(
      async ({ BrowserWindow }, { preload, id }) => {
        const { webContents } = new BrowserWindow({ show: false, webPreferences: { preload } });
        await webContents.loadURL('volcast://app/index.html');
        return webContents.executeJavaScript(`volcast.start('instrument.remove', { id: ${id} }).reply`);
      },
      { preload: join(ROOT, 'out/preload/index.cjs'), id },
    );
    expect(JSON.parse(reply)).toMatchObject({ ok: false, error: { code: 'bad-sender' } });
  });

  expect((await app.request('instrument.detail', { id })).row.source).toMatchObject({ path: chosen });
});

test('importing, updating and printing make no network request', async ({ launch, folder }) => {
  const netLog = join(folder, 'network.json');
  const app = await launch({ args: [`--log-net-log=${netLog}`] });
  const { id } = await addFile(app, writePrices(folder, 'ACME.csv'));
  await app.request('workspace.update', {});
  await app.answerSaveDialog(join(folder, 'report'));
  expect(await app.request('export.report', { format: 'pdf', ids: [id] })).toEqual({
    path: join(folder, 'report.pdf'),
    lacks: null,
  });
  await app.close();

  const { events } = JSON.parse(readFileSync(netLog, 'utf8'));
  expect(events.flatMap(({ params }) => params?.url ?? params?.host ?? params?.address ?? [])).toEqual([]);
});
