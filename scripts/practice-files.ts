// Writes the tutorial's simulated files: `npx tsx scripts/practice-files.ts FOLDER [--next-day]`.
// They are made on request, since files with fixed dates would soon be marked as stale.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { simulate } from '../src/engine/models/simulate';

const DAYS = 1500;
const DAY_MS = 86_400_000;
const MARKET = { omega: 0.02, alpha: 0.02, gamma: 0.14, beta: 0.89, nu: 8, xi: 0.9 };
const SPECIFIC = { omega: 0.03, alpha: 0.05, beta: 0.92, nu: 8 };
const HOLDINGS = [
  { name: 'Alder Bank', beta: 1.3, value: 2_500_000, group: 'Financials' },
  { name: 'Birch Insurance', beta: 0.9, value: 1_500_000, group: 'Financials' },
  { name: 'Cedar Mining', beta: 1.2, value: 2_000_000, group: 'Industrials' },
  { name: 'Elm Railways', beta: 0.8, value: 1_800_000, group: 'Industrials' },
  { name: 'Fir Software', beta: 1.4, value: 2_200_000, group: 'Technology' },
  { name: 'Market index', beta: 1, value: -3_000_000, group: 'Hedges' },
];
/** The market's log return on the next day, in percent: enough for an exception. */
const NEXT_DAY_FALL = -3.8;
/** The next day's file also has this price wrong, as a vendor's slip would. */
const BAD_PRICE = { name: 'Cedar Mining', daysBack: 4, factor: 0.7 };

/** The weekdays before today, oldest first. */
function weekdays(count: number): string[] {
  const dates: string[] = [];
  for (let time = Date.now() - DAY_MS; dates.length < count; time -= DAY_MS) {
    if (new Date(time).getUTCDay() % 6 !== 0) dates.unshift(new Date(time).toISOString().slice(0, 10));
  }
  return dates;
}

function pricesCsv(isNextDay: boolean): string {
  const market = [...simulate(MARKET, DAYS - 1, 1), NEXT_DAY_FALL];
  const columns = HOLDINGS.map(({ name, beta, group }, index) => {
    const specific = simulate(SPECIFIC, DAYS, index + 2);
    let price = 100;
    const prices = market.map(
      (move, day) => (price *= Math.exp((beta * move + (group === 'Hedges' ? 0 : specific[day])) / 100)),
    );
    if (isNextDay && name === BAD_PRICE.name) prices[DAYS - BAD_PRICE.daysBack] *= BAD_PRICE.factor;
    return prices;
  });
  const rows = weekdays(DAYS).map((date, day) => [date, ...columns.map((prices) => prices[day].toFixed(3))]);
  return csv([['Date', ...HOLDINGS.map(({ name }) => name)], ...(isNextDay ? rows : rows.slice(0, -1))]);
}

function positionsCsv(): string {
  const rows = HOLDINGS.map(({ name, value, group }) => [name, value, 'USD', group]);
  return csv([['Instrument', 'Value', 'Currency', 'Group'], ...rows]);
}

const csv = (rows: (string | number)[][]): string => rows.map((row) => `${row.join(',')}\n`).join('');

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { 'next-day': { type: 'boolean', default: false } },
});
const [folder = 'practice'] = positionals;
mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, 'simulated-prices.csv'), pricesCsv(values['next-day']));
writeFileSync(join(folder, 'Practice.csv'), positionsCsv());
console.log(`Wrote simulated-prices.csv and Practice.csv in ${folder}.`);
