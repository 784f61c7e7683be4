import type { Page } from '@playwright/test';
import axe from 'axe-core';

/** What axe finds on the page, of any impact, one line for each element. */
export async function accessibilityFaults(page: Page): Promise<string[]> {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() =>
    (window as unknown as { axe: typeof axe }).axe.run({ resultTypes: ['violations'] }),
  );
  return violations.flatMap(({ id, impact, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${impact} ${id}: ${html.slice(0, 120)} ${failureSummary}`),
  );
}

/** Those, and every box that is too narrow for what it holds. */
export async function pageFaults(page: Page): Promise<string[]> {
  const overflowing = await page
    .locator('.page, .panel, .scroller, dialog .body, header')
    .evaluateAll((boxes) =>
      boxes
        .filter((box) => box.scrollWidth > box.clientWidth + 1)
        .map((box) => `overflows: ${box.className} ${box.textContent?.slice(0, 40)}`),
    );
  return [...overflowing, ...(await accessibilityFaults(page))];
}
