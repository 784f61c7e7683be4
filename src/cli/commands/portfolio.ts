import { existsSync } from 'node:fs';
import { InputError } from '../../engine/errors';
import { note } from '../../engine/findings/words';
import { instrumentsNeeded, matchNames, portfolio as answer } from '../../engine/portfolio';
import type { Mapping } from '../../engine/portfolio/matching/types';
import type { Book, Instrument } from '../../engine/portfolio/types';
import { checkRequest } from '../../engine/risk/request';
import type { Warning } from '../../engine/types';
import { listNames } from '../../text';
import type { Runner } from '../../workspace/runner';
import { databasePath } from '../../workspace/store/folder';
import { toContractSettings } from '../options/contracts';
import { toFitOptions, toReadOptions, toRiskRequest, toSelection, type Invocation } from '../options/flags';
import type { PortfolioFlags } from '../options/portfolio';
import { print, progressBar } from '../output';
import { fitInstruments } from '../portfolio/fitting';
import { readPositionsFile, withoutPositionsColumns } from '../portfolio/positions-file';
import { PriceFiles } from '../portfolio/price-files';
import { checkFlags, comparedSeries, toRequest } from '../portfolio/request';
import { seriesOfQuestions, yieldsOf } from '../portfolio/series';
import { portfolioText } from '../text/portfolio';
import { directoryOf, withWorkspace } from '../workspace';

type Run = Invocation<PortfolioFlags>;

interface Loaded {
  books: Book[];
  /** Of the positions file. */
  warnings: Warning[];
  instruments: Instrument[];
}

export async function portfolio(run: Run): Promise<void> {
  const { flags } = run;
  checkFlags(flags);
  checkRequest(toRiskRequest(flags), { name: run.args[0] });
  const { books, warnings, instruments } = await (flags.prices
    ? fromFiles(run, flags.prices)
    : fromWorkspace(run));
  const result = await answer(books, instruments, {
    ...toRequest(flags, instruments),
    onProgress: progressBar('Computing'),
  });
  for (const book of result.books) book.warnings.unshift(...warnings);
  await print(flags.json, result, () => result.books.flatMap(portfolioText));
}

async function fromFiles(run: Run, paths: string[]): Promise<Loaded> {
  const { flags } = run;
  const options = toFitOptions(flags);
  const files = await PriceFiles.read(
    paths,
    toReadOptions(withoutPositionsColumns(flags)),
    toSelection(flags),
  );
  const { books, warnings, ...names } = await readBooks(run, files.names);
  const yields = yieldsOf(books, names.needed);
  const taken = await files.readAsLevels(flags.asLevel ?? [], flags.levelUnit ? [] : yields);
  if (taken.length > 0)
    warnings.push(
      note(
        'read-as-yield',
        `A series with a DV01, or on a curve, is read as a yield in percent: ${listNames(taken)}.`,
      ),
    );
  const instruments = await fitInstruments(
    names,
    (name) => ({ history: files.find(name), options, selection: toSelection(flags) }),
    run,
  );
  return {
    books,
    warnings,
    instruments: instruments.map((each) => ({ ...each, source: files.sourceOf(each.series.name) })),
  };
}

async function fromWorkspace(run: Run): Promise<Loaded> {
  const { from, to, model, dist } = run.flags;
  if (from ?? model ?? dist ?? Object.keys(toReadOptions(withoutPositionsColumns(run.flags)))[0])
    throw new InputError(
      'bad-options',
      "The workspace's instruments keep their own model, reading and start. Leave out those options, or give --prices.",
    );
  return withWorkspace(run, async (runner) => {
    const known = await storedNames(runner, directoryOf(run));
    const { mappings } = await runner.call('mapping.list', null);
    const { books, warnings, ...wanted } = await readBooks(run, known, mappings);
    const names = [...wanted.needed, ...wanted.others];
    if (!to) return { books, warnings, instruments: await runner.run('market.load', names) };
    const jobs = await runner.run('market.until', { names, to });
    const instruments = await fitInstruments(wanted, (name) => jobs[names.indexOf(name)], run);
    return { books, warnings, instruments };
  });
}

/** With the series that the books and the questions need, and the others among which a hedge is sought. */
async function readBooks(
  { args: [path], flags }: Run,
  names: string[],
  stored: Mapping[] = [],
): Promise<Omit<Loaded, 'instruments'> & { needed: string[]; others: string[] }> {
  const file = await readPositionsFile(path, flags, names);
  const { currency, ratesAgainst, ratesInverted, map = [], skipUnknown = false } = flags;
  const books = file.books.map((book) =>
    matchNames(
      {
        ...book,
        currency,
        ratesAgainst,
        ratesInverted,
        ...toContractSettings(flags),
        mappings: [...stored, ...map],
        skipUnknown,
      },
      names,
    ),
  );
  const needed = new Set([
    ...books.flatMap((book) => instrumentsNeeded(book, names)),
    ...seriesOfQuestions(flags, books, names),
    ...comparedSeries(flags, books, names),
  ]);
  return {
    books,
    warnings: file.warnings,
    needed: [...needed],
    others: flags.hedges ? names.filter((name) => !needed.has(name)) : [],
  };
}

/** The names of the workspace's instruments. It makes no workspace where there is none. */
async function storedNames(runner: Runner, directory: string): Promise<string[]> {
  const names = existsSync(databasePath(directory)) ? await runner.run('market.names', null) : [];
  if (names.length > 0) return names;
  throw new InputError(
    'no-prices',
    `The workspace in ${directory} is empty. Give the prices with --prices FILE, or link them with: volcast add FILE`,
  );
}
