// The morning at ten times the instruments and positions, at ten times the days, and after ten years of ledger. Needs `npm run build:node`.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { withConnection } from '../src/workspace/store/connection';
import { databasePath } from '../src/workspace/store/folder';
import { ageBackups } from './processes/backups';
import { PRESENT } from './processes/builds';
import { Market, morningUpdate, type Lengths } from './processes/market';
import { measureUsage, temporaryFolder } from './processes/measure';
import { figure, printTable } from './table';
import { judged } from './timing';

/** A book holds at most ten times as many. */
const COUNT = Number(process.argv[2] ?? 250);
/** Ten years of 500 instruments would take 3 GB, and as much for each backup. */
const LEDGER_COUNT = 50;
const LEDGER_DAYS = 2520;

const folder = temporaryFolder();
const megabytesOf = (workspace: string): number => statSync(databasePath(workspace)).size / 2 ** 20;

function link(count: number, lengths?: Lengths) {
  const name = `${count}-${lengths?.[0]}`;
  const market = new Market(join(folder, `market-${name}`), count, lengths);
  const workspace = join(folder, `workspace-${name}`);
  const added = measureUsage([PRESENT, 'add', market.wideFile, '--all', '--workspace', workspace]);
  const addBook = () => measureUsage([PRESENT, 'book', 'add', market.writeBook(), '--workspace', workspace]);
  const update = (keepBackups = false) => {
    market.addDay();
    return morningUpdate(measureUsage, PRESENT, workspace, count, { keepBackups });
  };
  return { workspace, added, addBook, update };
}

/** The second size is ten times the first. */
function grow(title: string, sizes: [count: number, lengths: Lengths][]): void {
  const [small, large] = sizes.map(([count, lengths]) => {
    const { added, addBook, update } = link(count, lengths);
    return { '`add`': added, '`book add`': addBook(), '`update` with the book': update() };
  });
  const rows = (Object.keys(small) as (keyof typeof small)[]).flatMap((work) =>
    (['seconds', 'megabytes'] as const).map((unit) => [
      `${work}, ${unit}`,
      figure(small[work][unit]),
      figure(large[work][unit]),
      ...judged(large[work][unit] / small[work][unit], 'at most', 10),
    ]),
  );
  printTable(title, ['', 'Before', 'Ten times', 'Growth', 'Target', 'Result'], rows);
}

/** Each instrument's first row, repeated on the days before it. */
function fillLedger(workspace: string): void {
  withConnection(databasePath(workspace), {}, (database) =>
    database.exec(`
      WITH RECURSIVE back(days) AS (SELECT ${LEDGER_DAYS} UNION ALL SELECT days - 1 FROM back WHERE days > 1),
      first AS MATERIALIZED (SELECT instrument_id, min(as_of) AS as_of, recorded_at, entry FROM ledger GROUP BY instrument_id)
      INSERT INTO ledger (instrument_id, as_of, recorded_at, entry)
      SELECT instrument_id, date(as_of, -days || ' days'), recorded_at, entry FROM back CROSS JOIN first`),
  );
}

function growLedger(): void {
  const { workspace, update } = link(LEDGER_COUNT);
  const young = { ...update(), disk: megabytesOf(workspace) };
  fillLedger(workspace);
  const copied = { ...update(), disk: megabytesOf(workspace) };
  ageBackups(workspace);
  const old = { ...update(true), disk: megabytesOf(workspace) };
  const row = (what: string, { seconds, cpuSeconds, megabytes, disk }: typeof young): string[] => [
    what,
    ...[seconds, cpuSeconds, megabytes, disk].map(figure),
  ];
  printTable(
    `The day's first update of ${LEDGER_COUNT} instruments, with its backup`,
    ['Ledger', 's', 'Processor time, s', 'Peak memory, MB', 'Database, MB'],
    [
      row('One day', young),
      row('Ten years', old),
      row('Ten years, with no earlier backup to bring up to date', copied),
    ],
  );
}

grow(`Ten times ${COUNT} instruments and positions`, [
  [COUNT, [2500, 2500]],
  [10 * COUNT, [2500, 2500]],
]);
grow(`Ten times 2,000 days of ${COUNT} instruments`, [
  [COUNT, [2000, 2000]],
  [COUNT, [20_000, 20_000]],
]);
growLedger();
