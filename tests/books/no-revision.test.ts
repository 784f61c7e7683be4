import { utimesSync } from 'node:fs';
import { expect, test } from 'vitest';
import { rounded } from '../workspace/prices';
import { dates, HELD, openFund, PRICES, START, table, valueOn } from './fund';

test('past prices that are rescaled or rounded anew revise no run, and a correction then revises from its day', async () => {
  const fund = await openFund();
  const { id } = await fund.addBook();
  const revisionsAfter = async (day: number, Alder: number[]) => {
    fund.deliver(day, undefined, { ...PRICES, Alder });
    await fund.morning();
    return (await fund.record(id)).map(({ revisions = 1 }) => revisions);
  };
  await revisionsAfter(START + 1, PRICES.Alder);
  expect(await revisionsAfter(START + 2, PRICES.Alder.map(Math.fround))).toEqual([1, 1, 1]);
  const adjusted = rounded(
    PRICES.Alder.map((price) => price * 0.9871),
    3,
  );
  expect(await revisionsAfter(START + 3, adjusted)).toEqual([1, 1, 1, 1]);
  const corrected = adjusted.with(START + 2, adjusted[START + 2] + 1);
  expect(await revisionsAfter(START + 3, corrected)).toEqual([1, 1, 2, 2]);
});

test('undated positions of an evening show at once, and leave the signed run of the day before as it is', async () => {
  const fund = await openFund();
  const { id, var: first } = await fund.addBook();
  await fund.workspace.call('book.set', { id, limits: { var: 3 * first } });
  await fund.workspace.call('book.sign', { id, by: 'A. Signer' });
  const traded = { ...HELD, alder: 40_000 };
  const evening = new Date(`${dates[START + 1]}T16:00`);
  utimesSync(fund.hold(table(traded)), evening, evening);
  await fund.morning();
  const { risk, run } = await fund.show(id);
  expect([risk.net, run]).toEqual([expect.closeTo(valueOn(traded, START), 3), null]);
  expect(risk.warnings.map(({ code }) => code)).toContain('unrecorded-positions');

  fund.deliver(START + 1);
  await fund.morning();
  expect(await fund.record(id)).toMatchObject([
    { net: expect.closeTo(valueOn(HELD, START), 3), signOff: { by: 'A. Signer' } },
    { net: expect.closeTo(valueOn(traded, START + 1), 3) },
  ]);
  const { alerts } = await fund.workspace.call('alerts.list', null);
  expect(alerts).toMatchObject([{ body: expect.stringContaining(`As of ${dates[START + 1]}`) }]);
});
