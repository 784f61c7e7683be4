import { workspaceOf, volcast } from './support/app';
import { accessibilityFaults } from './support/axe';
import { expect, test } from './support/fixture';
import { button, goToTab, panel, settled } from './support/window';

test('a book shows nothing of funds until it has a NAV, and then its limits, desks and rules', async ({
  profile,
  launch,
}) => {
  await volcast('book', 'add', '--example', '--workspace', workspaceOf(profile));
  const { page } = await launch();
  await panel(page, 'Books').getByTitle('Simulated book', { exact: true }).click();
  await settled(page);
  await expect(page.getByRole('tab', { name: /Fund|Rules/ })).toHaveCount(0);

  await button(page, 'Limits…').click();
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByLabel('Rules to check')).toHaveCount(0);
  await dialog.getByRole('textbox', { name: /^NAV/ }).fill('10m');
  await dialog.getByLabel('Rules to check').selectOption('UCITS');
  await button(page, 'Add a limit').click();
  const line = dialog.getByRole('group', { name: /^Limit \d/ }).last();
  await line.getByLabel('At most').fill('50');
  await expect(dialog).toContainText('There are two limits on the 99% VaR');
  await line.getByLabel('Limit on').selectOption('Gross exposure');
  await line.getByRole('combobox').last().selectOption('% of the NAV');
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, 'Save').click();
  await expect(dialog).toBeHidden();

  await goToTab(page, 'Fund');
  await expect(panel(page, 'Limits').getByRole('row', { name: /Gross exposure/ })).toContainText(
    /\$5,000,000.*Breach.*1 day/s,
  );
  await expect(panel(page, 'Desks')).toContainText('Standalone VaR');
  expect(await accessibilityFaults(page)).toEqual([]);
  await goToTab(page, 'Rules');
  await expect(page.getByRole('row', { name: /^20-day 99% VaR, of the NAV/ })).toContainText('20%');
  await expect(page.getByRole('main')).toContainText('not a legal opinion');
});
