import { pageFaults } from './support/axe';
import { expect, test } from './support/fixture';
import { setUpBook, tour } from './support/tour';

test('in the smallest window, light and dark, no page or dialog overflows or has a fault that axe finds', async ({
  app,
  folder,
}) => {
  test.slow();
  const { page } = app;
  await setUpBook(app, folder, 400);
  await app.resize(1100, 700);
  const faults: string[] = [];
  for (const theme of ['light', 'dark'] as const) {
    await app.request('settings.set', { theme });
    const background = theme === 'light' ? 'rgb(242, 244, 247)' : 'rgb(15, 19, 25)';
    await expect(page.locator('body')).toHaveCSS('background-color', background);
    await tour(app, async (stop) => {
      faults.push(...(await pageFaults(page)).map((fault) => `${theme} ${stop}: ${fault}`));
    });
  }
  expect(faults).toEqual([]);
  await expect(page.getByText('Something went wrong')).toBeHidden();
});
