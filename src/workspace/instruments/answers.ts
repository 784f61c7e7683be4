// The questions that can be put to one posterior in a single request, whether it is stored or just fitted.
import { checkAgainstMcmc, computeRisk, drawParameters, whatIf } from '../../engine';
import type { Agreement } from '../../engine/posterior/types';
import { logReturnOf } from '../../engine/risk/returns';
import type { RiskDetail, RiskFigure, RiskRequest, WhatIf } from '../../engine/risk/types';
import type { Fit } from '../../engine/summary/types';
import type { FitProgress, Posterior, ReturnSeries } from '../../engine/types';

export interface Questions {
  /** Replaces the standard risk figures with detailed ones. */
  risk?: RiskRequest;
  /** A log return in percent, unless `isSimpleReturn`; for a level, its change. */
  whatIf?: number;
  isSimpleReturn?: boolean;
  checkMcmc?: boolean;
  /** How many draws of the parameters to give. */
  draws?: number;
}

export interface FitResult extends Fit {
  risk: (RiskFigure | RiskDetail)[];
  /** Present when the risk figures were asked for. */
  side?: 'long' | 'short';
  whatIf?: WhatIf;
  mcmc?: Pick<Agreement, 'volatility' | 'referenceConverged' | 'referenceQuality' | 'referenceMs'> & {
    accuracy: Record<string, number>;
  };
}

export interface Answers {
  result: FitResult;
  drawsCsv?: string;
}

export function answer(
  fit: Fit,
  { posterior, series }: { posterior: Posterior; series: ReturnSeries },
  questions: Questions,
  onProgress?: (progress: FitProgress) => void,
): Answers {
  const request = { ...questions.risk };
  // A DV01 stands in for a position and its side, and a positive one loses on a rise.
  const side = request.dv01 ? (request.dv01 > 0 ? 'short' : 'long') : (request.side ?? 'long');
  if (request.dv01) request.position = null;
  const result: FitResult = { ...fit };
  if (questions.risk) Object.assign(result, { risk: computeRisk(posterior, series, request), side });
  if (questions.whatIf !== undefined) {
    const move =
      questions.isSimpleReturn && !series.levelUnit ? logReturnOf(questions.whatIf) : questions.whatIf;
    result.whatIf = whatIf(posterior, series, move, request);
  }
  if (questions.checkMcmc) {
    const { parameters, ...rest } = checkAgainstMcmc(posterior, series, onProgress);
    const accuracy = Object.fromEntries(parameters.map(({ name, accuracy }) => [name, accuracy]));
    result.mcmc = { accuracy, ...rest };
  }
  return { result, drawsCsv: questions.draws ? drawsAsCsv(posterior, series, questions.draws) : undefined };
}

function drawsAsCsv(posterior: Posterior, series: ReturnSeries, count: number): string {
  const { names, values } = drawParameters(posterior, series, count);
  const lines = [names.join(',')];
  for (let i = 0; i < values.length; i += names.length)
    lines.push(values.subarray(i, i + names.length).join(','));
  return `${lines.join('\n')}\n`;
}
