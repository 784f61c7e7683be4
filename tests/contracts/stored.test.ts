import { expect, test } from 'vitest';
import { dates, openBookDesk, PRICES } from '../books/support';
import { openReportDesk, textOf } from '../reports/support';
import { csv, garchPrices } from '../workspace/prices';

const STRIKE = Math.round(PRICES.Alder[399]);
const positions = (price: number): string =>
  `Instrument,Type,Quantity,Multiplier,Strike,Expiry,Price\nAlder,put,-10,100,${STRIKE},2024-12-20,${price}\nBirch,,500,,,,\n`;

test('a stored option keeps its implied volatility until it is quoted again, and its P&L follows its value', async () => {
  const desk = await openBookDesk();
  const [{ id }] = await desk.addBooks(positions(0.06 * STRIKE), { interestRate: 4 });
  const optionOn = async (day: number) => {
    desk.deliver(day);
    await desk.updateBooks();
    const { risk, run } = await desk.detail(id);
    return { ...risk.positions[0], pnl: run?.pnl?.positions[0] };
  };
  const first = await optionOn(399);
  expect(first.value).toBeCloseTo(-60 * STRIKE, 4);

  const second = await optionOn(400);
  expect(second.impliedVolatility).toBeCloseTo(first.impliedVolatility ?? NaN, 6);
  expect(second.pnl?.profit).toBeCloseTo((second.value ?? NaN) + 60 * STRIKE, 4);
  expect(second.pnl?.causes.volatility).toBeCloseTo(0, 4);
  expect(second.pnl?.causes.time).toBeGreaterThan(0);

  desk.writePositions(positions(0.1 * STRIKE));
  const third = await optionOn(401);
  expect(third.pnl?.profit).toBeCloseTo(-100 * STRIKE - (second.value ?? NaN), 4);
  expect(third.pnl?.causes.volatility).toBeLessThan(-20 * STRIKE);
  expect((await desk.detail(id)).risk.change?.trades).toBe(0);

  const trades = [{ instrument: third.label ?? '', quantity: 10 }];
  const after = await desk.workspace.call('book.trade', { id, trades });
  const { risk } = await desk.detail(id);
  expect(after.headline.var / risk.positions[1].alone.var).toBeCloseTo(1, 1);
});

test('a stored option takes up a series of implied volatility that is added later', async () => {
  const desk = await openBookDesk();
  const [{ id }] = await desk.addBooks(positions(0.06 * STRIKE), { interestRate: 4 });
  desk.write('Alder IV.csv', csv(dates, { Close: garchPrices(420, 9).map((level) => level / 4) }, 0, 400));
  await desk.add('Alder IV.csv', 'Alder IV');
  expect((await desk.books())[0].outdated).toBe(true);
  await desk.updateBooks();
  expect((await desk.detail(id)).risk.positions[0].volatilitySeries).toBe('Alder IV');
});

test("the morning page gives an option book's greeks", async () => {
  const desk = openReportDesk(await openBookDesk());
  const [{ id }] = await desk.addBooks(positions(0.06 * STRIKE), { interestRate: 4 });
  const page = textOf(String(await desk.report('today.html', { bookIds: [id], appendix: false })));
  const [, delta] = /a delta of ([\d,.]+), a gamma of −[\d,.]+ for 1%, a vega of −/.exec(page) ?? [];
  const { risk } = await desk.detail(id);
  expect(Number(delta.replaceAll(',', '')) / Number(risk.positions[0].exposure)).toBeCloseTo(1, 3);
});
