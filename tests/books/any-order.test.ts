import { utimesSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { csv } from '../workspace/prices';
import { datedTable, dates, HELD, openFund, PRICES, standing, START, table, type Held } from './fund';

const DAYS = [1, 2, 3].map((day) => START + day);
const LAST = DAYS[DAYS.length - 1];
const heldOn = (day: number): Held => ({ ...HELD, alder: HELD.alder + 5000 * (Math.floor(day / 2) % 3) });

type Fund = Awaited<ReturnType<typeof openFund>>;

const wobble = (day: number) => 1 + ((day * 7) % 5) / 5;
const { Alder } = PRICES;
/** Each file's columns. Cedar moves as Alder does, and has all that `auto` can read. */
const COLUMNS: Record<string, Record<string, number[]>> = {
  Birch: { Close: PRICES.Birch },
  EURUSD: { Close: PRICES.EURUSD },
  Cedar: {
    Open: Alder.map((price, day) => (price + (Alder[day - 1] ?? price)) / 2),
    High: Alder.map((price, day) => Math.max(price, Alder[day - 1] ?? 0) + 0.3 * wobble(day)),
    Low: Alder.map((price, day) => Math.min(price, Alder[day - 1] ?? price) - 0.3 * wobble(day + 1)),
    Close: Alder,
    'Realised variance': Alder.map((_, day) => 6e-5 * wobble(day + 2)),
    'Implied volatility': Alder.map((_, day) => 12 * wobble(day + 3)),
  },
};
const PRICE_FILES = Object.keys(COLUMNS);
const FAULTS = ['Close', 'High', 'Realised variance', 'Implied volatility'];

/** A `fault` is a column whose cell of that day is 3% out, until its file comes again. */
interface Delivery {
  day: number;
  file: string;
  fault?: string;
}
/** The desk and its benchmark have a file for each day. A third book trades once, and its file has no date. */
const DELIVERIES: Delivery[] = [
  { day: DAYS[0], file: 'undated' },
  ...DAYS.flatMap((day) => [...PRICE_FILES, 'held', 'index', 'actual'].map((file) => ({ day, file }))),
];

/** Hands over files, none of which takes back a day that an earlier one had. */
function courier({ write }: Fund) {
  const reached = new Map<string, number>();
  const actualDays = new Set<number>();
  return ({ day, file, fault }: Delivery): string => {
    const last = Math.max(day, reached.get(file) ?? START);
    reached.set(file, last);
    if (file === 'undated') {
      const path = write(
        'undated.csv',
        table({ ...HELD, birch: day === START ? -4000 : 7000 }).replace('Alder', 'Cedar'),
      );
      const evening = new Date(`${dates[day]}T18:00`);
      utimesSync(path, evening, evening);
      return path;
    }
    if (file === 'actual') {
      const rows = [...actualDays.add(day)].map((each) => `${dates[each]},${-100 * each},${1e6 + each}`);
      return write('actual.csv', `Date,P&L,NAV\n${rows.join('\n')}\n`);
    }
    if (!COLUMNS[file]) {
      const held = datedTable([[day, heldOn(file === 'held' ? day : day + 1)]]);
      return write(`${file}-${dates[day]}.csv`, held.replace('Alder', 'Cedar'));
    }
    const columns = Object.entries(COLUMNS[file]).map(([name, cells]) => [
      name,
      cells.map((cell, at) => Number((cell * (name === fault && at === day ? 1.03 : 1)).toPrecision(7))),
    ]);
    return write(`${file}.csv`, csv(dates, Object.fromEntries(columns), 0, last + 1));
  };
}

/** All that the standing runs hold, of a desk that is measured against a book, and of a firm. */
async function recordAfter(steps: (Delivery & { updates: boolean })[]) {
  const fund = await openFund();
  const send = courier(fund);
  for (const file of ['Cedar', 'held', 'index', 'undated']) send({ day: START, file });
  const actual = send({ day: START, file: 'actual' });
  await fund.add('Cedar.csv', 'Cedar', { options: {} });
  await fund.linkBook('index-*.csv', { name: 'Index' });
  const [desk] = await fund.linkBook('held-*.csv', { actual, fund: { benchmark: 'Index' } });
  const [other] = await fund.linkBook('undated.csv');
  const firm = await fund.workspace.call('book.addFirm', { name: 'Firm', of: [desk.id, other.id] });
  for (const { updates, ...delivery } of steps) {
    send(delivery);
    if (updates) await fund.morning();
  }
  for (const file of PRICE_FILES) send({ day: LAST, file });
  expect((await fund.morning()).map(({ result }) => result)).not.toContain('failed');

  const whole = async (id: number) => {
    const runs = await Promise.all(DAYS.map((day) => fund.show(id, day)));
    // A warning about a price comes and goes with its correction, and is no figure.
    const figures = runs.map(({ risk, run, fund }) => [
      { ...risk, warnings: [] },
      fund,
      run?.pnl,
      run?.inputs,
    ]);
    return { ledger: standing(await fund.record(id)).map((row) => ({ ...row, warnings: [] })), figures };
  };
  return [await whole(desk.id), await whole(firm.id)];
}

test('the same files in any order, however late and with corrections, give the same standing record', async () => {
  const onTime = await recordAfter(DELIVERIES.map((each) => ({ ...each, updates: each.file === 'actual' })));
  expect(onTime.map(({ ledger }) => ledger.length)).toEqual([4, 4]);
  expect(onTime[0].ledger[1].fund?.relativeVar).toBeGreaterThan(0);

  // Undated positions before their prices, and then each input and the benchmark put right by itself, days later.
  const worst = await recordAfter([
    { day: DAYS[0], file: 'undated', updates: true },
    ...DELIVERIES.filter(({ file }) => file !== 'index').map((each) => ({ ...each, updates: false })),
    { day: DAYS[0], file: 'Cedar', fault: 'High', updates: true },
    { day: DAYS[1], file: 'Cedar', fault: 'Realised variance', updates: true },
    { day: LAST, file: 'Cedar', fault: 'Implied volatility', updates: true },
    { day: LAST, file: 'Cedar', updates: true },
    ...DAYS.map((day) => ({ day, file: 'index', updates: false })),
  ]);
  expect(worst).toEqual(onTime);

  const count = { minLength: DELIVERIES.length, maxLength: DELIVERIES.length };
  const marks = fc.record({
    fault: fc.option(fc.constantFrom(...FAULTS), { nil: undefined, freq: 2 }),
    updates: fc.constantFrom(true, false, false, false),
  });
  const steps = fc
    .tuple(fc.shuffledSubarray(DELIVERIES, count), fc.array(marks, count))
    .map(([order, marked]) => order.map((delivery, at) => ({ ...delivery, ...marked[at] })));
  await fc.assert(
    fc.asyncProperty(steps, async (each) => {
      expect(await recordAfter(each)).toEqual(onTime);
    }),
    { seed: 24, numRuns: Number(process.env.VOLCAST_ORDERS ?? 2), endOnFailure: true },
  );
}, 600_000);
