// What every format says of an instrument or a book, in the same words.
import { keyHorizons } from '../engine/calendar/periods';
import { repairInWords } from '../engine/findings/repairs';
import { joinWords, setting, toMessage } from '../engine/findings/words';
import { isHeadline } from '../engine/risk/limits';
import type { RiskDetail } from '../engine/risk/types';
import type { Fit } from '../engine/summary/types';
import type { MethodSpec, Warning } from '../engine/types';
import { inReport } from '../findings/wording/controls';
import { inFlags } from '../findings/wording/flags';
import { sortFindings } from './findings';
import type { BookSubject, Dossier, Attempt, Reliability, Subject } from './types';

type Dates = Parameters<typeof inReport>[1];

/** For a spreadsheet, whose dates stay `YYYY-MM-DD`. */
export const ISO_DATES: Dates = { date: (day) => day };

export function valueOf<T>(outcome: Attempt<T> | null): T | null {
  return outcome && 'value' in outcome ? outcome.value : null;
}

export function keyForecasts({ forecast }: Fit): Fit['forecast']['days'] {
  const horizons = keyHorizons(forecast.daysPerYear);
  return forecast.days.filter(({ horizon }) => horizons.includes(horizon));
}

export const isOutOfDate = ({ status }: Reliability): boolean => status === 'stale' || status === 'failed';

/** What must stand beside the numbers wherever they appear. */
export function marksOf(row: Subject | BookSubject): string[] {
  const own =
    'source' in row
      ? [!row.converged && 'Not converged', row.source.kind === 'sample' && 'Sample data']
      : [row.simulated && 'Simulated'];
  return [row.status === 'failed' && 'Update failed', row.status === 'stale' && 'Stale', ...own].filter(
    (mark) => mark !== false,
  );
}

export type Findings = Record<keyof ReturnType<typeof sortFindings>, string[]>;

/** Each finding once. The warnings begin with why the numbers are out of date. */
export function findingsOf(row: Reliability, dates: Dates, further: Warning[] = []): Findings {
  const { warnings, accepted, notes } = sortFindings([...row.warnings, ...further]);
  const say = (found: string | Warning): string => inReport(found, dates);
  const withDay = (found: Warning): string =>
    say(found) + (found.acceptedOn ? ` Accepted on ${dates.date(found.acceptedOn)}.` : '');
  const outOfDate = isOutOfDate(row) && row.statusReason ? [row.statusReason] : [];
  return {
    warnings: [...new Set([...outOfDate, ...warnings].map(say))],
    accepted: [...new Set(accepted.map(withDay))],
    notes: [...new Set(notes.map(say))],
  };
}

export function findingsOfDossier({ row, backtest }: Dossier, dates: Dates): Findings {
  return findingsOf(row, dates, valueOf(backtest)?.warnings);
}

/** What the user has changed in the file's prices, which a reader cannot see in the file. */
export function correctionsInWords({ corrections }: Dossier, dates: Dates): string {
  return inReport(corrections.map(repairInWords).join(' '), dates);
}

export function sourceOf({ source }: Subject): { file: string; series: string } {
  return source.kind === 'file'
    ? { file: source.path, series: source.seriesName }
    : { file: 'Bundled sample, from vega-datasets', series: 'S&P 500, adjusted close' };
}

/** The method with each setting that is not its default, as the command line spells them. */
export function methodWithSettings({
  method,
  refine,
  family,
  factor,
  samples,
  iterations,
}: MethodSpec): string {
  const settings = Object.entries({
    family: family === 'full' ? null : family,
    factor,
    samples,
    iterations,
  }).flatMap(([name, value]) => (value === null ? [] : setting(name, value)));
  return inFlags(
    toMessage('method', joinWords([method, ...(refine ? [setting('refine')] : []), ...settings])),
  );
}

/** The one-day 99% figures: on the position's side where there is one, and otherwise long. */
export function headlineRisk({ risk }: Dossier): RiskDetail | null {
  return valueOf(risk)?.find(isHeadline) ?? null;
}
