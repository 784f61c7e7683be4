import { appendFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Run } from '../../src/workspace/run';
import { garchPrices, weekdays } from '../../tests/workspace/prices';
import type { Measured } from './measure';

const DAYS_TO_COME = 10;

/** The fewest and the most days of a history. */
export type Lengths = [number, number];

/** Simulated prices, in one wide file and in a file each, to which days can be added. */
export class Market {
  readonly names: string[];
  readonly wideFile: string;
  readonly folderOfFiles: string;
  private readonly dates: string[];
  /** Each ends on the last date. */
  private readonly prices: number[][];
  private days: number;

  constructor(
    private readonly folder: string,
    count: number,
    [shortest, longest]: Lengths = [1500, 2500],
  ) {
    this.dates = weekdays(longest + DAYS_TO_COME);
    this.days = longest;
    this.names = Array.from({ length: count }, (_, i) => `S${i}`);
    const lengthOf = (i: number): number => shortest + ((i * 397) % (longest - shortest + 1));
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

  /** A positions file that holds every instrument, a fifth of them short, on twelve desks. Gives its path. */
  writeBook(): string {
    const path = join(this.folder, 'Book.csv');
    const lines = this.names.map((name, index) => `${name},${(index % 5) * 1e5 - 5e4},Group ${index % 12}\n`);
    writeFileSync(path, `Instrument,Value,Group\n${lines.join('')}`);
    return path;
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
  const { outcomes, books = [] } = JSON.parse(result.stdout) as Run;
  const done = outcomes.filter(({ newDays }) => newDays === 1).length;
  if (done !== count) throw new Error(`Only ${done} of ${count} instruments took in the new day.`);
  if (books.some((book) => book.result !== 'updated')) throw new Error('A book did not take in the new day.');
  return result;
}
