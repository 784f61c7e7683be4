import { expect, test } from 'vitest';
import { openReportDesk, textOf } from '../reports/support';
import { datedTable, dates, HELD, openFund, START } from './fund';

const LARGE = { ...HELD, alder: 4_000_000 };

test('a breach that is over by the time that its positions come raises one alert', async () => {
  const fund = await openFund();
  const first = datedTable([[START, HELD]]);
  const book = await fund.addBook(first);
  await fund.workspace.call('book.set', { id: book.id, limits: { var: 5 * book.var } });
  const alerts = async () => (await fund.workspace.call('alerts.list', null)).alerts.map(({ body }) => body);
  fund.deliver(START + 1);
  await fund.morning();
  const days = (large: typeof HELD) =>
    datedTable([
      [START, HELD],
      [START + 1, large],
      [START + 2, HELD],
    ]);
  fund.hold(days(LARGE));
  fund.deliver(START + 2);

  const told = expect.stringContaining(`shows a breach: as of ${dates[START + 1]} the 99% VaR is €`);
  expect(await fund.morning()).toMatchObject([{ message: told, breaches: [] }]);
  expect(await alerts()).toEqual([told]);
  fund.hold(days({ ...LARGE, cash: 1 }));
  await fund.morning();
  expect(await alerts()).toEqual([told]);
  fund.hold(days(HELD));
  await fund.morning();
  expect(await alerts()).toEqual([]);
});

test("a firm's page says what is late, and a renamed desk neither trades nor alters a past day", async () => {
  const fund = await openFund();
  const { call } = fund.workspace;
  const table = (day: number) =>
    datedTable([
      [START, HELD],
      [day, HELD],
    ]);
  const desks = [];
  for (const name of ['North', 'South']) {
    fund.write(`${name}.csv`, datedTable([[START, HELD]]));
    desks.push((await fund.linkBook(`${name}.csv`, { name }))[0].id);
  }
  const { id } = await call('book.addFirm', { name: 'Firm', of: desks, fund: { nav: 1e6, rules: '18f-4' } });
  const { report } = openReportDesk(fund);
  const page = async (file: string) => textOf(String(await report(file, { appendix: false })));
  fund.write('North.csv', table(START + 1));
  fund.deliver(START + 1, ['Alder', 'Birch']);
  await fund.morning();
  const late = await page('late.html');
  expect(late).toMatch(/The positions of South are those of .* Some prices are older .*EURUSD/);
  expect(late.match(/By name: .*?\. /)?.[0].match(/Birch/g)).toHaveLength(1);

  fund.deliver(START + 1);
  await fund.morning();
  const past = () => call('book.desks', { id, asOf: dates[START + 1] });
  const before = await past();
  await call('book.set', { id: desks[1], name: 'East/West' });
  fund.deliver(START + 2);
  await fund.morning();
  expect(await past()).toEqual(before);
  const { risk, run } = await fund.show(id);
  expect(risk.change.byPosition.map(({ trades }) => trades)).toEqual(Array(6).fill(expect.closeTo(0, 6)));
  expect(run.pnl.groups.map(({ group }) => group)).toContain('East∕West/Europe');
  expect((await call('book.desks', { id })).at(-1)).toMatchObject({ componentShare: expect.closeTo(0.5, 6) });
});
