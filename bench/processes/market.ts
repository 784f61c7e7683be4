import { appendFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Run } from '../../src/workspace/run';
import { garchPrices, weekdays } from '../../tests/workspace/prices';
import type { Measured } from './measure';

const LONGEST = 2500;
const SHORTEST = 1500;
const DAYS_TO_COME = 10;

/** Simulated prices of 1,500 to 2,500 days, in one wide file and in a file each, to which days can be added. */
export class Market {
  readonly names: string[];
  readonly wideFile: string;
  readonly folderOfFiles: string;
  private readonly dates = weekdays(LONGEST + DAYS_TO_COME);
  /** Each ends on the last date. */
  private readonly prices: number[][];
  private days = LONGEST;

  constructor(folder: string, count: number) {
    this.names = Array.from({ length: count }, (_, i) => `S${i}`);
    const lengthOf = (i: number): number => SHORTEST + ((i * 397) % (LONGEST - SHORTEST + 1));
    this.prices = this.names.map((_, i) => garchPrices(lengthOf(i) + DAYS_TO_COME, i + 1));
    this.wideFile = join(folder, 'wide.csv');
    this.folderOfFiles = join(folder, 'files');
    mkdirSync(this.folderOfFiles, { recursive: true });
    writeFileSync(this.wideFile, `Date,${this.names.join()}\n`);
    for (const name of this.names) writeFileSync(this.fileOf(name), 'Date,Close\n');
    this.append(0);
  }

  fileOf(name: string): string {
    return join(this.folderOfFiles, `${name}.csv`);
  }

  /** The prices delivered so far. */
  pricesOf(index: number): number[] {
    return this.prices[index].slice(0, this.days - this.dates.length || undefined);
  }

  addDay(): void {
    this.append(this.days++);
  }

  private append(start: number): void {
    const dates = this.dates.slice(start, this.days);
    const at = (prices: number[], i: number): number | undefined =>
      prices[start + i - this.dates.length + prices.length];
    const wide = dates.map((date, i) => `${date},${this.prices.map((prices) => at(prices, i)).join()}\n`);
    appendFileSync(this.wideFile, wide.join(''));
    this.prices.forEach((prices, index) => {
      const lines = dates.map((date, i) => (at(prices, i) ? `${date},${at(prices, i)}\n` : ''));
      appendFileSync(this.fileOf(this.names[index]), lines.join(''));
    });
  }
}

/** As the first update of a day, which backs the workspace up. Every instrument must take in one day. */
export function morningUpdate<Result extends Measured>(
  run: (args: string[]) => Result,
  cli: string,
  workspace: string,
  count: number,
  { keepBackups = false } = {},
): Result {
  if (!keepBackups) rmSync(join(workspace, 'backups'), { recursive: true, force: true });
  const result = run([cli, 'update', '--json', '--workspace', workspace]);
  const done = (JSON.parse(result.stdout) as Run).outcomes.filter(({ newDays }) => newDays === 1).length;
  if (done !== count) throw new Error(`Only ${done} of ${count} instruments took in the new day.`);
  return result;
}
