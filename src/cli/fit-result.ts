import { checkAgainstMcmc, computeRisk, drawParameters, whatIf } from '../engine';
import type { Agreement } from '../engine/posterior/types';
import type { RiskDetail, RiskFigure, RiskRequest, WhatIf } from '../engine/risk/types';
import type { Fit } from '../engine/summary/types';
import type { Posterior, ReturnSeries } from '../engine/types';
import { toRiskRequest, type Flags } from './options/flags';
import { progressBar } from './output';

const DEFAULT_DRAWS = 10_000;

/** A fit with what `fit` and `show` add on request. */
export interface FitResult extends Fit {
  risk: (RiskFigure | RiskDetail)[];
  /** Present when the risk figures were asked for by an option. */
  side?: 'long' | 'short';
  whatIf?: WhatIf;
  mcmc?: Pick<Agreement, 'volatility' | 'referenceConverged' | 'referenceQuality' | 'referenceMs'> & {
    accuracy: Record<string, number>;
  };
}

/** The standard figures are replaced where an option or `base` asks for others. */
export function withRequestedRisk(
  fit: Fit,
  posterior: Posterior,
  series: ReturnSeries,
  flags: Flags,
  base?: RiskRequest,
): FitResult {
  const request = { ...base, ...toRiskRequest(flags) };
  // A DV01 stands in for a position and its side, and a positive one loses on a rise.
  const side = request.dv01 ? (request.dv01 > 0 ? 'short' : 'long') : (request.side ?? 'long');
  if (request.dv01) request.position = null;
  const result: FitResult = { ...fit };
  if (base || Object.keys(request).length > 0) {
    result.risk = computeRisk(posterior, series, request);
    result.side = side;
  }
  if (flags.whatIf !== undefined) result.whatIf = whatIf(posterior, series, flags.whatIf, request);
  return result;
}

/** Does all that the options of `fit` and `show` ask of one posterior. */
export async function completeFit(
  fit: Fit,
  posterior: Posterior,
  series: ReturnSeries,
  flags: Flags,
  base?: RiskRequest,
): Promise<FitResult> {
  // People read losses as a share of the position, which only the detailed figures give.
  const result = withRequestedRisk(fit, posterior, series, flags, base ?? (flags.json ? undefined : {}));
  if (flags.checkMcmc) result.mcmc = checkMcmc(posterior, series);
  if (flags.draws !== undefined)
    await writeDraws(flags.draws, flags.nDraws ?? DEFAULT_DRAWS, posterior, series);
  return result;
}

function checkMcmc(posterior: Posterior, series: ReturnSeries): FitResult['mcmc'] {
  const bar = progressBar('Running MCMC');
  const { parameters, ...rest } = checkAgainstMcmc(posterior, series, ({ fraction }) => bar(fraction));
  return { accuracy: Object.fromEntries(parameters.map(({ name, accuracy }) => [name, accuracy])), ...rest };
}

async function writeDraws(
  path: string,
  count: number,
  posterior: Posterior,
  series: ReturnSeries,
): Promise<void> {
  const { names, values } = drawParameters(posterior, series, count);
  const lines = [names.join(',')];
  for (let i = 0; i < values.length; i += names.length)
    lines.push(values.subarray(i, i + names.length).join(','));
  const { writeAtomically } = await import('../reports/write-atomically');
  await writeAtomically(path, `${lines.join('\n')}\n`);
}
