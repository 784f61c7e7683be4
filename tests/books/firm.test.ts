import { expect, test } from 'vitest';
import { openReportDesk, textOf } from '../reports/support';
import { CRASH, datedTable, dates, HELD, openFund, START } from './fund';

test("a firm's limits follow a renamed desk and stress test, and its rows are its desks' own", async () => {
  const fund = await openFund();
  const { call } = fund.workspace;
  const first = datedTable([[START, HELD]]);
  const unknown = `${dates[START]},Nobody,5,EUR,Europe\n`;
  fund.write('north.csv', first);
  fund.write('south.csv', first + unknown);
  const [north] = await fund.linkBook('north.csv', { name: 'North' });
  const [south] = await fund.linkBook('south.csv', { name: 'South', skipUnknown: true });
  const crash = {
    kind: 'shock',
    shocks: [{ instrument: 'Alder', move: -10 }],
    others: 'still',
    name: 'Crash',
  } as const;
  const actual = fund.write(
    'actual.csv',
    `Date,Book,P&L\n${dates[START]},South,0\n${dates[START + 1]},South,-70\n`,
  );
  await call('book.set', { id: south.id, actual });
  const limits = [
    { measure: 'var', on: 'South/America', amount: 10 },
    { measure: 'stress', on: 'Crash', amount: 1e9 },
  ] as const;
  const { id } = await call('book.addFirm', {
    ...{ name: 'Firm', of: [north.id, south.id], scenarios: [crash] },
    fund: { nav: 2e6, limits: [...limits] },
  });
  const { risk } = await fund.show(id);
  expect(risk.notModelled).toMatchObject([{ instrument: 'Nobody', place: 'south.csv (South), row 5' }]);
  expect(risk.warnings.map(({ message }) => message).join()).toContain('south.csv (South), row 5');

  await call('book.sign', { id, by: 'A. Signer' });
  await call('book.set', { id: south.id, name: 'West' });
  await fund.morning();
  expect((await fund.show(id)).run?.signOff).toMatchObject({ by: 'A. Signer' });
  fund.deliver(START + 1);
  await fund.morning();
  expect((await fund.show(south.id)).run?.actual).toBe(-70);
  await call('book.set', { id, name: 'Whole', scenarios: [{ ...crash, name: 'Slump' }] });
  expect((await fund.show(id)).fund?.limitChecks).toMatchObject([
    { on: 'West/America', status: 'breach', days: 2 },
    { on: 'Slump', status: 'ok' },
  ]);
  expect((await call('alerts.list', null)).alerts).toMatchObject([{ title: 'Whole breached a limit' }]);

  // Late positions revise the first day, under today's name.
  fund.write('north.csv', datedTable([[START, { ...HELD, alder: 9000 }]]));
  await fund.morning();
  expect((await fund.show(id, START)).fund?.limitChecks[0]).toMatchObject({
    on: 'West/America',
    status: 'breach',
  });

  const { report, reports } = openReportDesk(fund);
  const scope = { bookIds: [id], asOf: dates[START], revision: 1 };
  const page = textOf(String(await report('first.html', { ...scope, appendix: false })));
  expect(page).toMatch(/This is revision 1, which revision 2 has replaced\. Signed by A\. Signer/);
  expect(page).not.toContain('appendix');
  expect((await reports(scope)).rows[0]).toMatchObject({
    ...{
      revision: 1,
      signed_by: 'A. Signer',
      nav: 2e6,
      var_1d_99_money: expect.closeTo(risk.headline.var, 1),
    },
    var_pct_of_nav: expect.closeTo(risk.headline.var / 2e4, 4),
    breaches: expect.stringContaining('South/America'),
  });
  await expect(report('all.html', { asOf: dates[START], revision: 1 })).rejects.toThrow(
    /one book on one date/,
  );
});

test('a firm that is calculated by itself takes its desks first, and tells of a missed exception and a lost signature', async () => {
  const fund = await openFund();
  const { call } = fund.workspace;
  const hold = (name: string, day: number, alder: number) =>
    fund.write(`${name}-${dates[day]}.csv`, datedTable([[day, { ...HELD, alder }]]));
  const desks = [];
  for (const name of ['North', 'South']) {
    hold(name, START, 2000);
    desks.push((await fund.linkBook(`${name}-*.csv`, { name }))[0].id);
  }
  const { id } = await call('book.addFirm', { name: 'Firm', of: desks });
  hold('South', CRASH + 1, 5000);
  fund.deliver(CRASH + 1);
  // The update is cancelled between the instruments and the books.
  const abort = new AbortController();
  const onProgress = ({ done, total }: { done: number; total: number }) => done === total && abort.abort();
  await expect(
    call('workspace.update', { trigger: 'manual' }, { signal: abort.signal, onProgress }),
  ).rejects.toThrow();
  expect(await call('book.refresh', { id })).toMatchObject({ exceptions: [dates[CRASH]] });
  await fund.morning();
  expect((await fund.record(id)).map(({ revisions = 1 }) => revisions)).toEqual([1, 1, 1, 1]);
  const page = textOf(String(await openReportDesk(fund).report('page.html', { appendix: false })));
  expect(page).toMatch(/Firm : the earlier exception of \d+ \w+ \d{4} has no explanation yet/);

  await call('book.sign', { id, by: 'A. Signer' });
  hold('North', CRASH + 1, 100);
  const outcome = (await fund.morning()).find(({ name }) => name === 'Firm');
  expect([outcome?.unsigned, outcome?.exceptions]).toEqual([[dates[CRASH + 1]], undefined]);
  expect((await fund.show(id)).run?.revisions[1].cause).toBe('The positions of North arrived or changed.');

  const [single] = await fund.linkBook(`South-${dates[START]}.csv`);
  expect((await fund.show(single.id)).risk.warnings[0]).toMatchObject({
    code: 'later-positions-file',
    message: expect.stringContaining('link South-????-??-??.csv'),
  });
});
