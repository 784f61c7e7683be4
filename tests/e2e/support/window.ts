import { expect, type Locator, type Page } from '@playwright/test';

export const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });
export const panel = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
export const headline = (page: Page) => page.getByRole('group', { name: 'Next-day volatility' });

/** Waits until nothing on the page is being worked out. */
export async function settled(page: Page) {
  await expect(page.locator('progress, [aria-busy="true"]')).toHaveCount(0, { timeout: 90_000 });
}

const INSTRUMENT_TABS = ['Forecast', 'Posterior', 'Models', 'Risk', 'History'];

/** A page of the top bar, or a tab of the selected instrument. */
export async function goTo(page: Page, title: string) {
  if (INSTRUMENT_TABS.includes(title)) {
    await page.getByRole('listbox', { name: 'Instruments' }).getByRole('option', { selected: true }).click();
    return goToTab(page, title);
  }
  const link = page.getByRole('navigation').getByRole('link', { name: title });
  await link.click();
  await expect(link).toHaveAttribute('aria-current', 'page');
  await settled(page);
}

export async function goToTab(page: Page, title: string) {
  const tab = page.getByRole('tab', { name: title, exact: true });
  await tab.click();
  await expect(tab).toHaveAttribute('aria-selected', 'true');
  await settled(page);
}

export async function selectInstrument(page: Page, name: string) {
  await page.getByRole('listbox').getByTitle(name, { exact: true }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(name);
  await settled(page);
}

export async function selectBook(page: Page, name: string) {
  await panel(page, 'Books').getByTitle(name, { exact: true }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(name);
  await settled(page);
}

export async function editModel(page: Page, fill: (dialog: Locator) => Promise<unknown>) {
  await button(page, 'Edit model…').click();
  await fill(page.getByRole('dialog'));
  await button(page, 'Fit').click();
}

const MOST_TABS = 40;

/** Reaches a control by Tab alone, from wherever the focus is. */
export async function tabTo(control: Locator, key: 'Tab' | 'Shift+Tab' = 'Tab') {
  await expect(control).toBeEnabled();
  for (let presses = 0; presses < MOST_TABS; presses++) {
    if (await control.evaluate((element) => element === document.activeElement)) return;
    await control.page().keyboard.press(key);
  }
  await expect(control, `${MOST_TABS} presses of ${key} do not reach it`).toBeFocused({ timeout: 1 });
}
