import type { Fit } from '../engine/summary/types';
import type { FitProgress, MethodName } from '../engine/types';
import { GLOSSARY, type TermId } from '../format/glossary';
import type { ReportFormat } from '../reports/types';
import type { Run, UpdateOutcome } from '../workspace/types';
import { format } from './composables/appearance';
import { inWindowWords } from './window-words';

export const METHOD_NAMES: Record<MethodName, string> = {
  fast: 'Fast variational Bayes',
  rt: 'Algorithm 2, reparametrisation',
  cv: 'Algorithm 1, control variates',
  mcmc: 'MCMC',
  mle: 'Maximum likelihood',
};

export const GRADE_KINDS = { good: 'good', fair: 'warning', poor: 'error' } as const;

const RESULTS: UpdateOutcome['result'][] = ['updated', 'refitted', 'failed', 'unchanged'];

/** "2 updated, 1 failed". */
export function summariseRun({ outcomes }: Run): string {
  const counts = RESULTS.flatMap((result) => {
    const count = outcomes.filter((outcome) => outcome.result === result).length;
    return count > 0 ? [`${format.value.integer(count)} ${result}`] : [];
  });
  return counts.join(', ') || 'nothing read';
}

/** "1,008 returns, 5 Jan 2016 to 3 Jan 2020". */
export function describeSpan({ count, firstDate, lastDate }: Fit['series']): string {
  const returns = format.value.count(count, 'return');
  return firstDate
    ? `${returns}, ${format.value.date(firstDate)} to ${format.value.date(lastDate)}`
    : returns;
}

/** Further lags, such as `alpha2`, share the explanation of the first. */
export function parameterTerm(name: string): TermId {
  const stem = name.replace(/\d$/, '');
  return stem in GLOSSARY ? (stem as TermId) : 'posterior';
}

/** "0.91% – 1.20%". */
export function describeRange(low: number, high: number, write = format.value.percent): string {
  return `${write(low)} – ${write(high)}`;
}

export const STAGE_NAMES: Record<FitProgress['stage'], string> = {
  optimising: 'Fitting',
  refining: 'Refining',
  sampling: 'Sampling',
};

export const REPORT_FORMAT_NAMES: Record<ReportFormat, string> = {
  pdf: 'PDF',
  html: 'HTML',
  xlsx: 'Excel',
  csv: 'CSV',
};

export const fileName = (path: string): string => path.split(/[\\/]/).pop() ?? path;

/** A message of the engine or the workspace, as the window says it. */
export const say = (message: string | null): string => inWindowWords(message ?? '', format.value);
