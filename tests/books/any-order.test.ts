import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  datedTable,
  dates,
  HELD,
  openFund,
  PRICES,
  SERIES,
  standing,
  START,
  type Held,
  type Series,
} from './fund';

const DAYS = [1, 2, 3, 4].map((day) => START + day);
const LAST = DAYS[DAYS.length - 1];
const heldOn = (day: number): Held => ({ ...HELD, alder: HELD.alder + 5000 * (Math.floor(day / 2) % 3) });

type Fund = Awaited<ReturnType<typeof openFund>>;

/** Each day has a file of positions, a row of actual P&L and three files of prices. */
type Delivery = { day: number; file: Series | 'positions' | 'actual' };
const DELIVERIES = DAYS.flatMap((day) =>
  [...SERIES, 'positions' as const, 'actual' as const].map((file): Delivery => ({ day, file })),
);

/** A price that is 3% out when it first comes, and is corrected by the next delivery of its file. */
const withBadTick = (name: Series, bad: number) => ({
  ...PRICES,
  [name]: PRICES[name].map((price, day) => (day === bad ? Number((price * 1.03).toFixed(4)) : price)),
});

/** Hands over files, none of which takes back a day that an earlier one had. */
function courier({ write, deliver }: Fund) {
  const reached = new Map<string, number>();
  const actualDays = [START];
  const send = ({ day, file }: Delivery, isBad = false) => {
    const last = Math.max(day, reached.get(file) ?? START);
    reached.set(file, last);
    if (file === 'positions') return void write(`held-${dates[day]}.csv`, datedTable([[day, heldOn(day)]]));
    if (file !== 'actual') return deliver(last, [file], isBad ? withBadTick(file, last) : PRICES);
    const rows = [...new Set([...actualDays, day])].map(
      (each) => `${dates[each]},${-100 * each},${1e6 + each}`,
    );
    actualDays.push(day);
    write('actual.csv', `Date,P&L,NAV\n${rows.join('\n')}\n`);
  };
  send({ day: START, file: 'positions' });
  send({ day: START, file: 'actual' });
  return send;
}

/** A desk, and a firm of that and another book. Gives all that their standing runs hold. */
async function recordAfter(steps: { delivery: Delivery; isBad: boolean; updates: boolean }[]) {
  const fund = await openFund();
  const send = courier(fund);
  const [desk] = await fund.linkBook('held-*.csv', { actual: `${fund.folder}/actual.csv` });
  const other = await fund.addBook('Instrument,Value\nAlder,-250000\n');
  const firm = await fund.workspace.call('book.addFirm', { name: 'Firm', of: [desk.id, other.id] });
  for (const { delivery, isBad, updates } of steps) {
    send(delivery, isBad);
    if (updates) await fund.morning();
  }
  fund.deliver(LAST);
  expect((await fund.morning()).map(({ result }) => result)).not.toContain('failed');

  const whole = async (id: number) => {
    const runs = await Promise.all(DAYS.map((day) => fund.show(id, day)));
    const figures = runs.map(({ risk, run }) => [
      risk.headline,
      risk.positions,
      risk.change,
      run?.pnl,
      run?.inputs,
    ]);
    // A warning about a price comes and goes with its correction, and is no figure.
    return { ledger: standing(await fund.record(id)).map((row) => ({ ...row, warnings: [] })), figures };
  };
  return [await whole(desk.id), await whole(firm.id)];
}

test('the same files in any order, however late and with corrections, give the same standing record', async () => {
  const onTime = await recordAfter(
    DELIVERIES.map((delivery) => ({ delivery, isBad: false, updates: delivery.file === 'actual' })),
  );
  expect(onTime.map(({ ledger }) => ledger.length)).toEqual([5, 5]);

  const sometimes = fc.constantFrom(true, false, false);
  const steps = fc
    .tuple(
      fc.shuffledSubarray(DELIVERIES, { minLength: DELIVERIES.length }),
      fc.array(fc.record({ isBad: sometimes, updates: sometimes }), {
        minLength: DELIVERIES.length,
        maxLength: DELIVERIES.length,
      }),
    )
    .map(([order, marks]) => order.map((delivery, at) => ({ delivery, ...marks[at] })));
  await fc.assert(
    fc.asyncProperty(steps, async (each) => {
      expect(await recordAfter(each)).toEqual(onTime);
    }),
    { seed: 24, numRuns: Number(process.env.VOLCAST_ORDERS ?? 3), endOnFailure: true },
  );
}, 600_000);
