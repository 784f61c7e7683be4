// What a program can rely on: the library's exports, the flags, the JSON fields and the CSV's columns.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { csv, garchPrices, weekdays } from '../workspace/prices';

export type Runner = (
  ...args: string[]
) => Promise<{ status: number | null; stdout: string; stderr: string }>;

const COMMANDS =
  'inspect fit compare backtest diagnose simulate add update list show report runs refit set relink rename remove ' +
  'portfolio review backup restore verify book:add book:set book:show book:list book:remove';
const QUICK = '--model gjr --dist t';

/** In order, in a folder with a workspace and these files. */
const SESSION = [
  'inspect two.csv',
  'fit a.csv --mean constant',
  'fit a.csv --method mle --order 2,2 --dist normal',
  'fit a.csv --dist normal --short --position 1000 --level 0.99 --horizon 5 --what-if -3 --check-mcmc',
  `fit two.csv --all --jobs 1 ${QUICK}`,
  'compare a.csv --model garch --jobs 1',
  'backtest a.csv --dist normal --start 2024-06-03',
  'diagnose a.csv',
  'simulate --omega 0.1 --alpha 0.1 --beta 0.8 --gamma 0.05 --nu 6 --xi 0.9 --mu 0.01 --length 3',
  `add a.csv --name A --to 2024-06-26 ${QUICK}`,
  `add two.csv --all --jobs 1 ${QUICK}`,
  'set A --position 1000 --side short --currency EUR --alert 50',
  'update --jobs 1',
  'list',
  'show A',
  'runs',
  'refit A --dist skewt',
  'relink A a.csv',
  'report --out out.csv --jobs 1',
  'rename A D',
  'remove D',
  'portfolio book.csv --prices two.csv --jobs 1 --trade B=100 --shock B=-10 --hedges --backtest --allocate min-variance',
  'portfolio book.csv --jobs 1 --scenario 2024-01-02..2024-03-01',
  'book add book.csv --name Desk --limit 10 --es-limit 5000',
  'book set Desk --limit 5000',
  'update --strategy uvb --jobs 1',
  'book list',
  'book show Desk',
  'report Desk --out book-out.csv --jobs 1',
  'review',
  'backup copy.sqlite',
  'verify',
  'book remove Desk',
  'restore --removed Desk',
  'restore copy.sqlite',
  'restore',
];

/** Each field with its type, as `risk[].var: number`. A null says nothing of the type, and is `any`. */
function fieldsOf(value: unknown, path = ''): string[] {
  if (Array.isArray(value))
    return [`${path}: array`, ...value.flatMap((item) => fieldsOf(item, `${path}[]`))];
  if (value === null) return [`${path}: any`];
  if (typeof value !== 'object') return [`${path}: ${typeof value}`];
  return [
    `${path}: object`,
    ...Object.entries(value).flatMap(([key, item]) => fieldsOf(item, `${path}.${key}`)),
  ];
}

/** Each flag, and each of its choices as `--flag=choice`. */
function flagsOf(help: string): string[] {
  return help
    .split(/^ {2}(?=-)/m)
    .slice(1)
    .flatMap((entry) => {
      const [flag] = /--[a-z\d-]+/.exec(entry);
      const choices = /\(choices:([^)]*)\)/.exec(entry)?.[1].match(/[a-z\d-]+/g) ?? [];
      return [flag, ...choices.map((choice) => `${flag}=${choice}`)];
    });
}

/** Of the build in `dist`, whose command line `volcast` runs. `folder` is empty, and is written to. */
export async function surfaceOf(dist: string, volcast: Runner, folder: string) {
  const dates = weekdays(330);
  writeFileSync(join(folder, 'a.csv'), csv(dates, { Close: garchPrices(330) }));
  writeFileSync(join(folder, 'two.csv'), csv(dates, { B: garchPrices(330, 2), C: garchPrices(330, 3) }));
  writeFileSync(join(folder, 'book.csv'), 'Instrument,Value,Group\nB,1000,Long\nC,400,Short\n');

  const flags: Record<string, string[]> = {};
  for (const command of COMMANDS.split(' '))
    flags[command] = flagsOf((await volcast(...command.split(':'), '--help')).stdout);

  const fields: Record<string, string[]> = {};
  for (const line of SESSION) {
    const args = line.split(' ').map((arg) => (/\.(csv|sqlite)$/.test(arg) ? join(folder, arg) : arg));
    const { status, stdout, stderr } = await volcast(
      ...args,
      '--json',
      '--workspace',
      join(folder, 'workspace'),
    );
    if (status !== 0) throw new Error(`volcast ${line}: ${stderr}`);
    fields[line] = [...new Set(fieldsOf(JSON.parse(stdout)))];
  }

  const library = (await import(pathToFileURL(join(dist, 'index.js')).href)) as object;
  return {
    // The bundler of one release also exported its own one-letter names, which no declaration mentions.
    exports: Object.entries(library)
      .filter(([name]) => name.length > 1)
      .map(([name, value]) => `${name}: ${typeof value}`),
    flags,
    fields,
    columns: readFileSync(join(folder, 'out.csv'), 'utf8').slice(1).split('\r\n')[0].split(','),
  };
}

/** The names of the types and values that an entry file exports. */
export function namesExportedBy(source: string): string[] {
  const lists = [...source.matchAll(/export (?:type )?\{([^}]*)\}/g)].flatMap(([, names]) =>
    names.split(','),
  );
  const declared = [
    ...source.matchAll(/export (?:declare )?(?:async )?(?:function|const|class|interface|type) (\w+)/g),
  ];
  return [...lists.flatMap((name) => /(\w+)\s*$/.exec(name)?.[1] ?? []), ...declared.map(([, name]) => name)];
}
