import type { Message } from '../engine/findings/types';
import { isWarning } from '../engine/findings/words';
import type { Fit } from '../engine/summary/types';
import type { FitProgress, MethodName } from '../engine/types';
import { inWindow } from '../findings/wording/controls';
import type { ReportFormat } from '../reports/types';
import { displayText } from '../text';
import type { Run } from '../workspace/run';
import type { InstrumentRow, UpdateOutcome } from '../workspace/types';
import { format } from './composables/appearance';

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
export function summariseRun({ outcomes, books = [] }: Run): string {
  const counts = RESULTS.flatMap((result) => {
    const count = outcomes.filter((outcome) => outcome.result === result).length;
    return count > 0 ? [`${format.value.integer(count)} ${result}`] : [];
  });
  for (const result of ['updated', 'failed']) {
    const count = books.filter((book) => book.result === result).length;
    if (count > 0) counts.push(`${format.value.count(count, 'book')} ${result}`);
  }
  return counts.join(', ') || 'nothing read';
}

/** "1,008 returns, 5 Jan 2016 to 3 Jan 2020". */
export function describeSpan({ count, firstDate, lastDate, levelUnit }: Fit['series']): string {
  const returns = format.value.count(count, levelUnit ? 'change' : 'return');
  return firstDate
    ? `${returns}, ${format.value.date(firstDate)} to ${format.value.date(lastDate)}`
    : returns;
}

/** "0.91 – 1.20". */
export function describeRange(low: number, high: number, write: (value: number) => string): string {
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

export const fileName = (path: string): string => displayText(path.split(/[\\/]/).pop() ?? path);

/** A message of the engine or the workspace, as the window says it. */
export const say = (message: Pick<Message, 'message' | 'words'> | string | null): string =>
  displayText(inWindow(message ?? '', format.value));

/** The reason for a status that is not fresh. */
export function whyMarked({ status, statusReason, warnings }: InstrumentRow): string {
  return say((status === 'warning' && warnings.find(isWarning)) || statusReason);
}
