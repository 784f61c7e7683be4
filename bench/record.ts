// A book's record after ten years of runs, and an update of many books from one file. Needs `npm run build:node`.
import { cpSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadRecord } from '../src/workspace/books/record/closes';
import { withStore } from '../src/workspace/safety/contents';
import { appendPositions } from '../src/workspace/store/book-positions';
import { appendRun, newRun } from '../src/workspace/store/book-runs';
import { getBookFigures, listBooks, saveBookFigures } from '../src/workspace/store/books';
import { databasePath } from '../src/workspace/store/folder';
import { weekdays } from '../tests/workspace/prices';
import { ageBackups } from './processes/backups';
import { PRESENT } from './processes/builds';
import { Market, morningUpdate } from './processes/market';
import { measureUsage, median, temporaryFolder } from './processes/measure';
import { figure, printTable } from './table';
import { judged } from './timing';

const POSITIONS = Number(process.argv[2] ?? 500);
const RUNS = 2520;
const MOST_MEGABYTES = 500;
const MORNINGS = 3;

const folder = temporaryFolder();
const megabytesOf = (workspace: string): number => statSync(databasePath(workspace)).size / 2 ** 20;
const volcast = (workspace: string, ...args: string[]) =>
  measureUsage([PRESENT, ...args, '--workspace', workspace]);

/** Every position is traded every day, so that no run repeats another's. */
function writePositions(path: string, names: string[], day: number): void {
  const quantity = (i: number): number => Math.round(5000 * Math.sin(i * i + day) + 3000);
  const rows = names.map((name, i) => `${name},${quantity(i) || 1},Desk ${i % 4}\n`);
  writeFileSync(path, `Instrument,Quantity,Group\n${rows.join('')}`);
}

/** Stores the last run and its positions again for each earlier weekday. Each is compressed by itself, as any run is. */
function addYears(workspace: string): void {
  withStore(workspace, (store) =>
    store.write(() => {
      const [book] = listBooks(store);
      const { closes, log } = loadRecord(store, book);
      const [last, held] = [closes[closes.length - 1], log[log.length - 1]];
      const holdings = held.read();
      const entry = {
        ...last,
        recordedAt: new Date().toISOString(),
        version: '0.0.0',
        cause: "The day's first run.",
      };
      const { series, figures } = newRun(entry, last.series(), last.figures());
      const dates = weekdays(RUNS + 1, closes[0].asOf).slice(0, -1);
      for (const asOf of dates) {
        appendPositions(store, book.id, { ...held, from: asOf, read: () => holdings });
        appendRun(store, book.id, { ...entry, asOf, row: { ...last.row, asOf }, series, figures });
      }
      const present = getBookFigures(store, book);
      const record = present.record && { ...present.record, positionCounts: { own: log.length + RUNS } };
      saveBookFigures(store, book.id, { ...present, record });
    }),
  );
}

function tenYears(): void {
  const market = new Market(join(folder, 'market'), POSITIONS);
  const [young, old, positions] = ['young', 'old', 'book.csv'].map((name) => join(folder, name));
  let day = 0;
  const deliver = (): void => {
    market.addDay();
    writePositions(positions, market.names, ++day);
  };
  volcast(young, 'add', market.wideFile, '--all');
  writePositions(positions, market.names, day);
  volcast(young, 'book', 'add', positions);
  for (let morning = 0; morning < 2; morning++) {
    deliver();
    morningUpdate(measureUsage, PRESENT, young, POSITIONS);
  }
  cpSync(young, old, { recursive: true });
  addYears(old);

  const seconds = Array.from({ length: MORNINGS + 1 }, (_, morning) => {
    deliver();
    return [young, old].map((workspace) => {
      const { cpuSeconds } = morningUpdate(measureUsage, PRESENT, workspace, POSITIONS, {
        keepBackups: morning > 0,
      });
      ageBackups(workspace);
      return cpuSeconds;
    });
  }).slice(1);
  const [early, late] = [0, 1].map((index) => median(seconds.map((pair) => pair[index])));
  const size = megabytesOf(old);
  printTable(
    `A book of ${POSITIONS}, all traded every day`,
    ['', 'A week of runs', 'Ten years', 'Growth', 'Target', 'Result'],
    [
      [
        'The morning with its backup, s of processor time',
        figure(early),
        figure(late),
        ...judged(late / early, 'at most', 1.1),
      ],
      [
        'Database, MB',
        figure(megabytesOf(young)),
        figure(size),
        '',
        `under ${MOST_MEGABYTES}`,
        size < MOST_MEGABYTES ? 'met' : 'MISSED',
      ],
    ],
  );
}

function manyBooks(): void {
  const [few, many] = [5, 50].map((count) => {
    const market = new Market(join(folder, `market-${count}`), 20);
    const [workspace, positions] = [`books-${count}`, `books-${count}.csv`].map((name) => join(folder, name));
    const rowsOf = (book: number): string[] =>
      market.names.map(
        (name, i) => `Book ${book},${name},${Math.round(1e5 * Math.sin(i * i + book)) + 1e4}\n`,
      );
    writeFileSync(
      positions,
      `Book,Instrument,Value\n${Array.from({ length: count }, (_, i) => rowsOf(i).join('')).join('')}`,
    );
    volcast(workspace, 'add', market.wideFile, '--all');
    volcast(workspace, 'book', 'add', positions);
    const unchanged = volcast(workspace, 'update').cpuSeconds;
    market.addDay();
    return {
      unchanged,
      newDay: morningUpdate(measureUsage, PRESENT, workspace, market.names.length).cpuSeconds,
    };
  });
  const row = (what: string, key: keyof typeof few): string[] => [
    what,
    ...[few[key], many[key]].map(figure),
    ...judged(many[key] / few[key], 'at most', 10),
  ];
  printTable(
    '`update` of books of 20 from one positions file, s of processor time',
    ['', '5 books', '50 books', 'Growth', 'Target', 'Result'],
    [row('Nothing new', 'unchanged'), row('A new day', 'newDay')],
  );
}

manyBooks();
tenYears();
