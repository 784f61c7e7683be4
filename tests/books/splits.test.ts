import { expect, test } from 'vitest';
import { openDesk, prices } from '../workspace/desk';
import { rounded } from '../workspace/prices';

test('a quantity that outlasts a split is warned of until it is corrected, and a value is not', async () => {
  const desk = openDesk();
  await desk.link('ACME');
  const hold = (file: string, text: string) => desk.write(file, `Instrument,${text}\n`);
  for (const path of [hold('shares.csv', 'Quantity\nACME,1000'), hold('money.csv', 'Value\nACME,100000')])
    await desk.workspace.call('book.add', { positions: { kind: 'file', path, options: {} } });
  const warningsAfter = async (end: number) => {
    desk.writePrices(
      'ACME',
      0,
      end,
      rounded(
        prices.map((price) => price / 4),
        6,
      ),
    );
    await desk.update();
    const books = await Promise.all([1, 2].map((id) => desk.workspace.call('book.detail', { id })));
    return books.map(
      ({ risk }) => risk.warnings.find(({ code }) => code === 'quantity-before-split')?.message,
    );
  };
  const warned = [expect.stringMatching(/4:1 split.*about 4000/), undefined];
  expect(await warningsAfter(401)).toEqual(warned);
  expect(await warningsAfter(402)).toEqual(warned);
  hold('shares.csv', 'Quantity\nACME,4000');
  expect(await warningsAfter(403)).toEqual([undefined, undefined]);
});
