import { existsSync, statSync } from 'node:fs';
import { toFailure } from '../../workspace/failure';
import type { FitResult } from '../../workspace/instruments/answers';
import { withUsualImplied } from '../../workspace/sources/implied';
import type { Runner } from '../../workspace/runner';
import type { Failure } from '../../workspace/types';
import { naming, statusOfMany, type ExitStatus } from '../exit';
import { toFitJob, toQuestions } from '../fitting';
import { readInput, refusals, refuseImpliedForMany, type Input } from '../input';
import type { Flags, Invocation } from '../options/flags';
import { complain, escapeMarks, print, progressBar, write } from '../output';
import { fitRow, fitsText, type FitRow } from '../text/fits';
import { coresFor, isSlowMethod } from '../threads';
import { withWorkspace } from '../workspace';

/** About ten series of 1,000 prices. */
const BYTES_PER_CORE = 80_000;
const HEADLINE_RISK = { horizons: [1], levels: [0.99] };

type Outcome = { result: string | FitResult } | { failure: Failure };

export async function fitAll(invocation: Invocation): Promise<ExitStatus> {
  const { args, flags } = invocation;
  refuseImpliedForMany(flags);
  // Judged by the file's size, so that the workers can start while it is being parsed.
  const bytes = args[0] && existsSync(args[0]) ? statSync(args[0]).size : 0;
  const cores = coresFor(bytes, isSlowMethod(flags) ? 1 : BYTES_PER_CORE, flags.jobs);
  const fitEach = async (runner: Runner): Promise<ExitStatus> => {
    const input = await readInput(invocation);
    return printOutcomes(startFits(runner, input, flags), refusals(input), flags);
  };
  return withWorkspace(invocation, fitEach, cores);
}

function startFits(runner: Runner, input: Input, flags: Flags): Promise<Outcome>[] {
  const { series } = input;
  // JSON is printed as it comes, and a bar would be drawn into it.
  const bar = flags.json && process.stdout.isTTY ? undefined : progressBar('Fitting');
  let done = 0;
  const questions = toQuestions(flags, HEADLINE_RISK);
  return series.map(async (history) => {
    try {
      return {
        result: await runner.run(
          'fit.oneOfMany',
          toFitJob(withUsualImplied(history, input), flags, questions),
        ),
      };
    } catch (error) {
      return { failure: naming(history.name, toFailure(error)) };
    } finally {
      bar?.(++done / series.length);
    }
  });
}

/** Prints the fits in the file's order, and then why any series has none. */
async function printOutcomes(
  outcomes: Promise<Outcome>[],
  failures: Failure[],
  { json }: Flags,
): Promise<ExitStatus> {
  const rows: FitRow[] = [];
  let fitted = 0;
  for (let next = outcomes.shift(); next; next = outcomes.shift()) {
    const outcome = await next;
    if ('failure' in outcome) failures.push(outcome.failure);
    else if (typeof outcome.result === 'string')
      await write((fitted++ === 0 ? '[' : ',') + escapeMarks(outcome.result));
    else fitted = rows.push(fitRow(outcome.result));
  }
  if (fitted > 0) await (json ? write(']\n') : print(false, null, () => fitsText(rows)));
  for (const { message } of failures) complain(message);
  return statusOfMany(fitted, failures);
}
