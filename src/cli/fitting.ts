// From the flags of `fit`, `show` and their kin to what the workspace is asked.
import { resolve } from 'node:path';
import type { RiskRequest } from '../engine/risk/types';
import type { ImportedSeries } from '../imports/types';
import type { Questions } from '../workspace/instruments/answers';
import type { Jobs } from '../workspace/operations';
import type { Runner } from '../workspace/runner';
import { checkExclusions } from './input';
import { toFitOptions, toRiskRequest, toSelection, type Flags } from './options/flags';

const DEFAULT_DRAWS = 10_000;

/** People read losses as a share of the position, which only the detailed figures give: `forPeople` asks for those. */
export function toQuestions(flags: Flags, forPeople: RiskRequest = {}): Questions {
  const asked = toRiskRequest(flags);
  const forScripts = Object.keys(asked).length > 0 ? asked : undefined;
  return {
    risk: flags.json ? forScripts : { ...forPeople, ...asked },
    whatIf: flags.whatIf,
    isSimpleReturn: flags.simpleReturn,
    checkMcmc: flags.checkMcmc,
    draws: flags.draws === undefined ? undefined : (flags.nDraws ?? DEFAULT_DRAWS),
  };
}

export function toFitJob(
  history: ImportedSeries,
  flags: Flags,
  questions: Questions = {},
): Jobs['fit.series']['input'] {
  const selection = toSelection(flags);
  checkExclusions(history, selection);
  return { history, selection, options: toFitOptions(flags), questions, brief: !flags.json };
}

/** Does the work, and writes its draws where `--draws` says. A path that is refused costs no work. */
export async function withDraws<Result extends { drawsCsv?: string }>(
  runner: Runner,
  { draws }: Flags,
  inputs: string[],
  work: () => Promise<Result>,
): Promise<Result> {
  if (draws === undefined) return work();
  const { checkExport, writeExport } = await import('../workspace/exports');
  await checkExport(runner, resolve(draws), inputs);
  const result = await work();
  await writeExport(runner, resolve(draws), result.drawsCsv ?? '', inputs);
  return result;
}
