import { expect, test } from 'vitest';
import { isMove } from '../../src/findings/acceptance';
import { dates, openDesk, prices } from '../workspace/desk';
import { csv, garchPrices } from '../workspace/prices';
import { scaled } from './support';

const DAY = 396;
const AUTO = { options: {} };
const fallen = scaled(DAY, 0.75, Infinity, prices);
const finding = { code: 'large-move', date: dates[DAY] };
const open = (row) =>
  row.warnings
    .filter(isMove)
    .filter(({ severity }) => severity === 'warning')
    .map(({ code }) => code);

test('what is accepted stays so through updates and refits, until it is taken back', async () => {
  const desk = openDesk();
  const id = await desk.link('acme', 400, fallen, AUTO);
  const before = await desk.row(id);
  expect(open(before)).toEqual(['large-move']);

  await desk.workspace.call('review.accept', { id, findings: [finding], accepted: true });
  expect((await desk.row(id)).risk).toEqual(before.risk);
  desk.writePrices('acme', 0, 403, fallen);
  await desk.update();
  await desk.workspace.call('instrument.refit', {
    id,
    options: { variance: 'gjr', dist: 'normal' },
    selection: {},
  });
  expect((await desk.row(id)).warnings).toContainEqual(
    expect.objectContaining({
      dates: [dates[DAY]],
      severity: 'note',
      accepted: true,
      acceptedOn: expect.any(String),
    }),
  );
  expect(open(await desk.row(id))).toEqual([]);

  await desk.workspace.call('review.accept', { id, findings: [finding], accepted: false });
  expect(open(await desk.row(id))).toEqual(['large-move']);
});

test('a correction mends the figures, is drawn beside the file, and can be undone', async () => {
  const desk = openDesk();
  const [id, sound] = [
    await desk.link('acme', 400, fallen, AUTO),
    await desk.link('sound', 400, prices, AUTO),
  ];
  const before = await desk.row(id);
  const add = before.warnings[0].remedies;
  for (let times = 0; times < 2; times++) await desk.workspace.call('review.correct', { id, add });
  expect((await desk.row(id)).volatility.mean).toBeCloseTo((await desk.row(sound)).volatility.mean, 4);
  expect(await desk.workspace.call('review.list', null)).toMatchObject([
    { id, warnings: [], corrections: add },
  ]);

  const days = await desk.workspace.call('review.days', { id, date: dates[DAY] });
  expect(days.dates.at(-1)).toBe(dates[399]);
  expect(days.corrected[0] / days.values[0]).toBeCloseTo(0.75, 9);

  await desk.workspace.call('review.correct', { id, remove: [dates[DAY]] });
  expect((await desk.row(id)).risk).toEqual(before.risk);
});

test('a bad price that an update brings is warned of that day, and the estimate is near the refit', async () => {
  const desk = openDesk();
  const ticked = scaled(400, 0.85, 401, prices);
  const id = await desk.link('acme', 400, ticked, AUTO);
  desk.writePrices('acme', 0, 401, ticked);
  expect((await desk.update())[0].message).toContain(`on ${dates[400]}`);
  desk.writePrices('acme', 0, 403, ticked);
  await desk.update();
  const [estimated] = (await desk.row(id)).warnings;
  expect(estimated).toMatchObject({ code: 'spike', severity: 'warning' });
  const { row } = await desk.workspace.call('instrument.refit', { id });
  expect(Math.abs(estimated.figures.varWithout / row.warnings[0].figures.varWithout - 1)).toBeLessThan(0.2);
});

test('the VaR without a wild price that an update brings is the one that excluding it gives', async () => {
  const desk = openDesk();
  const ticked = scaled(400, 10, 401, prices);
  const id = await desk.link('acme', 400, ticked, AUTO);
  const before = (await desk.row(id)).risk.find(({ horizon, level }) => horizon === 1 && level === 0.99);
  desk.writePrices('acme', 0, 401, ticked);
  await desk.update();
  const [{ figures }] = (await desk.row(id)).warnings;
  expect(Math.abs(figures.varWithout / before.var - 1)).toBeLessThan(0.05);
});

test('a crash that instruments of other files shared is no warning', async () => {
  const desk = openDesk();
  const all = [1, 2, 3].map((seed) => scaled(400, 0.85, Infinity, garchPrices(420, seed)));
  const ids = [];
  for (const [place, values] of all.entries()) ids.push(await desk.link(`s${place}`, 400, values, AUTO));
  all.forEach((values, place) => desk.write(`s${place}.csv`, csv(dates, { Close: values }, 0, 401)));
  for (const { message } of await desk.update()) expect(message).not.toContain('standard deviations');
  for (const id of ids) {
    expect(open(await desk.row(id))).toEqual([]);
    await desk.workspace.call('instrument.refit', { id });
    expect((await desk.row(id)).warnings).toContainEqual(expect.objectContaining({ code: 'market-move' }));
  }
});

test('a decision that cannot be made is refused, and changes nothing', async () => {
  const desk = openDesk();
  const id = await desk.link('acme', 400, prices, { options: { variance: 'garch', iterations: 1 } });
  const accept = (key) => desk.workspace.call('review.accept', { id, findings: [key], accepted: true });
  const before = await desk.row(id);
  await expect(accept({ code: 'not-converged', date: null })).rejects.toThrow(/cannot be accepted/);
  await expect(accept(finding)).rejects.toThrow(/no finding/);
  const add = [{ kind: 'exclude', date: '1999-01-01' }] as const;
  await expect(desk.workspace.call('review.correct', { id, add: [...add] })).rejects.toThrow(/no value on/);
  expect(await desk.row(id)).toEqual(before);
});
