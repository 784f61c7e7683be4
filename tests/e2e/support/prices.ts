import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { simulate } from '../../../src/engine/models/simulate';
import type { ReadOptions } from '../../../src/imports/types';
import type { NewInstrument } from '../../../src/workspace/types';
import type { App } from './app';

export const SHARE = { omega: 0.03, alpha: 0.02, gamma: 0.16, beta: 0.87, nu: 7, xi: 0.9 };

interface Simulation {
  days?: number;
  seed?: number;
  /** How many weekdays before the latest one the prices end. */
  daysOld?: number;
  parameters?: Parameters<typeof simulate>[0];
}

/** The weekdays before today, oldest first. */
function weekdays(count: number): string[] {
  const dates: string[] = [];
  for (let time = Date.now() - 86_400_000; dates.length < count; time -= 86_400_000) {
    if (new Date(time).getUTCDay() % 6 !== 0) dates.unshift(new Date(time).toISOString().slice(0, 10));
  }
  return dates;
}

/** Lines of `date,price`. */
export function priceLines({
  days = 800,
  seed = 1,
  daysOld = 0,
  parameters = SHARE,
}: Simulation = {}): string[] {
  const returns = simulate(parameters, days, seed);
  let price = 100;
  return weekdays(days + daysOld)
    .slice(0, days)
    .map((date, index) => `${date},${(price *= Math.exp(returns[index] / 100)).toFixed(6)}`);
}

export function writePrices(folder: string, fileName: string, lines = priceLines()): string {
  const path = join(folder, fileName);
  writeFileSync(path, ['Date,Close', ...lines, ''].join('\n'));
  return path;
}

/** Links a file of one series without the Import dialog, and gives the instrument's row. */
export async function addFile(
  app: App,
  path: string,
  extra: Omit<NewInstrument, 'source'> = {},
  readOptions: ReadOptions = {},
) {
  await app.answerOpenDialog(path);
  await app.request('dialog.chooseFiles');
  const { series, choices } = await app.request('file.preview', { path, readOptions });
  const source = { kind: 'file', path, seriesName: series[0].name, readOptions: choices } as const;
  const [outcome] = await app.request('instrument.add', { instruments: [{ source, ...extra }] });
  if ('error' in outcome) throw new Error(outcome.error.message);
  return outcome.row;
}
