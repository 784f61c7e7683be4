import { resolve } from 'node:path';
import { InputError } from '../../engine/errors';
import { resolveOptions } from '../../engine/options';
import { inFlags } from '../../findings/wording/flags';
import { plural } from '../../text';
import { fromFailure } from '../../workspace/failure';
import { bytesOf, isFolder, isRunOfFiles, listSources } from '../../workspace/sources/listing';
import type { AddOutcome, Failure, InstrumentRow, NewInstrument } from '../../workspace/types';
import { naming, statusOfMany, type ExitStatus } from '../exit';
import { checkExclusions, chooseSeries, readInput, refuseImpliedForMany, type Input } from '../input';
import { toFitOptions, toImplied, toReadOptions, toSelection, type Invocation } from '../options/flags';
import { complain, countingBar, print } from '../output';
import { rowsText } from '../text/rows';
import { coresFor, isSlowMethod } from '../threads';
import { directoryOf, withWorkspace, ask } from '../workspace';

/** About five series of 2,500 prices. */
const BYTES_PER_CORE = 100_000;

type Adding = Invocation<{ name?: string }>;

export async function add(invocation: Adding): Promise<ExitStatus | undefined> {
  const { args, flags } = invocation;
  resolveOptions(toFitOptions(flags));
  if (flags.sample || args.length === 0) return addOne(invocation, await readInput(invocation), null);

  const paths = listSources(args.map((path) => resolve(path)));
  const choosesOne = (flags.series ?? flags.name) !== undefined;
  if (choosesOne && paths.length > 1) {
    throw new InputError(
      'bad-options',
      `--series and --name are for one file, and these are ${plural(paths.length, 'file')}. Add each by itself.`,
    );
  }
  if (flags.all || paths.length > 1 || (isFolder(args[0]) && !choosesOne)) return addAll(invocation, paths);
  const [path] = paths;
  if (!isRunOfFiles(path)) {
    const named = path === resolve(args[0]) ? args : paths;
    return addOne(invocation, await readInput({ args: named, flags }), path);
  }
  const { readSource } = await import('../../workspace/sources/reading');
  const run = await readSource({ kind: 'file', path }).whole({
    ...toReadOptions(flags),
    selection: toSelection(flags),
  });
  const holdsMany = run.series.length + run.refused.length > 1;
  return holdsMany && !choosesOne
    ? addAll(invocation, paths)
    : addOne(invocation, { ...run, label: path }, path);
}

/** The sample has no path. */
async function addOne(
  invocation: Adding,
  input: Input,
  path: string | null,
): Promise<ExitStatus | undefined> {
  const { flags } = invocation;
  const selection = toSelection(flags);
  const series = chooseSeries(input, flags, ', or add them all with --all');
  checkExclusions(series, selection);
  const request: NewInstrument = {
    source:
      path === null
        ? { kind: 'sample' }
        : { kind: 'file', path, seriesName: series.name, readOptions: input.choices },
    name: flags.name,
    implied: toImplied(flags),
    selection,
    options: toFitOptions(flags),
  };
  const [outcome] = await ask(invocation, 'instrument.add', { instruments: [request] });
  if (flags.all) return report(invocation, [outcome], []);
  if ('error' in outcome) throw fromFailure(naming(outcome.name, outcome.error));
  if (outcome.existed) {
    throw new InputError(
      'already-linked',
      `This series is already in the workspace, as "${outcome.name}". Update it, or add it again under another name.`,
    );
  }
  await print(flags.json, outcome.row, () => addedText(invocation, [outcome.row], 0));
}

async function addAll(invocation: Adding, paths: string[]): Promise<ExitStatus> {
  const { flags } = invocation;
  refuseImpliedForMany(flags);
  const request = {
    paths,
    readOptions: toReadOptions(flags),
    selection: toSelection(flags),
    options: toFitOptions(flags),
  };
  const bytes = paths.reduce((sum, path) => sum + bytesOf(path), 0);
  const { outcomes, refused } = await withWorkspace(
    invocation,
    (workspace) => workspace.call('instrument.addAll', request, { onProgress: countingBar('Fitting') }),
    coresFor(bytes, isSlowMethod(flags) ? 1 : BYTES_PER_CORE, flags.jobs),
  );
  return report(invocation, outcomes, refused);
}

async function report(invocation: Adding, outcomes: AddOutcome[], refused: Failure[]): Promise<ExitStatus> {
  const linked = outcomes.filter((outcome) => 'row' in outcome);
  const rows = linked.filter(({ existed }) => !existed).map(({ row }) => row);
  const failures = outcomes.flatMap((outcome) =>
    'error' in outcome ? naming(outcome.name, outcome.error) : [],
  );
  failures.push(...refused);
  if (linked.length > 0)
    await print(invocation.flags.json, rows, () => addedText(invocation, rows, linked.length - rows.length));
  for (const failure of failures) complain(inFlags(failure));
  return statusOfMany(linked.length, failures);
}

function addedText(invocation: Adding, rows: InstrumentRow[], existing: number): string[] {
  const added = rows.length > 0 ? plural(rows.length, 'instrument') : 'nothing new';
  const known =
    existing > 0 ? `\nLinked already, and left for volcast update: ${plural(existing, 'instrument')}.` : '';
  return [
    `Added ${added} to the workspace in ${directoryOf(invocation)}${known}`,
    ...(rows.length > 0 ? rowsText(rows) : []),
  ];
}
