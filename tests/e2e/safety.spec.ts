import { appendFileSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { accessibilityFaults } from './support/axe';
import { expect, test } from './support/fixture';
import { addFile, priceLines, writePrices } from './support/prices';
import { button, panel } from './support/window';

test('alerts wait to be seen, and nothing is lost to a removal, a restore or a deleted database', async ({
  launch,
  folder,
}) => {
  let app = await launch();
  const lines = priceLines({ days: 400 });
  const [date, price] = String(lines.pop()).split(',');
  const path = writePrices(folder, 'ACME.csv', lines);
  const { id, volatility } = await addFile(app, path, {
    name: 'ACME',
    options: { variance: 'gjr', dist: 't' },
  });
  const listed = (name: string) => app.page.getByRole('listbox').getByTitle(name, { exact: true });
  const copy = join(folder, 'desk.sqlite');

  await test.step('the desktop refuses a notification, and has no Documents folder', async () => {
    await app.electron.evaluate(({ app, Notification }) => {
      Notification.isSupported = () => true;
      Notification.prototype.show = function () {
        this.emit('failed', {}, 'not signed');
      };
      app.getPath = () => {
        throw new Error("Failed to get 'documents' path");
      };
    });
    await app.request('instrument.setAlertThreshold', {
      id,
      threshold: 1.2 * volatility.mean * Math.sqrt(252),
    });
    appendFileSync(path, `${date},${0.93 * Number(price)}\n`);
    await app.request('workspace.update', {});
    await expect(panel(app.page, 'Alerts')).toContainText('ACME passed its volatility threshold');
    const log = () => readFileSync(join(app.profile, 'logs', 'volcast.log'), 'utf8');
    await expect.poll(log).toMatch(/did not show "ACME passed.*not signed/);
  });

  await test.step('a removal is undone at once, or later', async () => {
    await app.request('instrument.remove', { id });
    await button(app.page, 'Undo').click();
    await expect(listed('ACME')).toBeVisible();
    await app.cli('remove', 'ACME');
    await app.clickMenu('backups');
    await expect(button(app.page, 'Bring back')).toBeVisible();
    expect(await accessibilityFaults(app.page)).toEqual([]);
    await button(app.page, 'Bring back').click();
    await expect(app.page.getByRole('dialog')).toContainText('ACME, with 2 days in its ledger');
  });

  await test.step('a backup of the window is restored by the command line, under the window', async () => {
    await app.answerSaveDialog(copy);
    await button(app.page, 'Save a backup…').click();
    await expect(app.page.getByRole('dialog')).toContainText('Backed up 2 instruments');
    await button(app.page, 'Check for damage').click();
    await expect(app.page.getByRole('dialog')).toContainText('Nothing is damaged');
    await expect(app.request('backup.restore', { path: copy })).rejects.toThrow('not-chosen');
    await app.request('instrument.rename', { id, name: 'Slip' });
    await expect(listed('Slip')).toBeVisible();
    await app.cli('restore', copy);
    await expect(panel(app.page, 'Messages')).toContainText('has been restored');
    await expect(listed('ACME')).toBeVisible();
  });

  await test.step('a deleted database is reported, and the newest backup brings back the unseen alert too', async () => {
    await app.close();
    rmSync(join(app.workspace, 'workspace.sqlite'));
    app = await launch();
    await expect(app.page.getByRole('main')).toContainText('is missing');
    await button(app.page, 'Restore it…').click();
    await expect(app.page.getByRole('dialog')).toContainText(/made on .* holds 2 instruments/s);
    await button(app.page, 'Restore').click();
    await expect(panel(app.page, 'Messages')).toContainText('has been restored');
    await expect(listed('Slip')).toBeVisible();
    await expect(panel(app.page, 'Alerts')).toBeVisible();
    expect(await accessibilityFaults(app.page)).toEqual([]);
    await button(app.page, /^Dismiss: Slip/).click();
    await expect(panel(app.page, 'Alerts')).toBeHidden();
  });
});
