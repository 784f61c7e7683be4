// What in a series' values may be a fault of the data, as far as can be told without a model.
import { dayOf } from '../../engine/calendar/days';
import { periodOf, PERIODS_PER_YEAR, usualStepOf, type Period } from '../../engine/calendar/periods';
import { mostTelling, tellOf } from '../../engine/findings/moves/sentences';
import {
  FRESH,
  HEAVY,
  HISTORY,
  isWorthTelling,
  MEMORY,
  MOVE_CODES,
  spotMoves,
} from '../../engine/findings/moves/spot';
import { note, warning } from '../../engine/findings/words';
import type { ReturnSeries } from '../../engine/types';
import { listSome, plural } from '../../text';
import type { ImportedSeries, ImportWarning } from '../types';

type Series = Omit<ImportedSeries, 'warnings'>;

export const ANOMALY_CODES = [...MOVE_CODES, 'many-jumps', 'long-gap', 'not-daily'];

/** In calendar days. The longest regular closures, such as Japan's Golden Week of 2019, last eleven. */
const STEPS: Record<Period, { least: number; usual: number; gap: number }> = {
  day: { least: 1, usual: 6, gap: 11 },
  week: { least: 4, usual: 18, gap: 18 },
  month: { least: 20, usual: 50, gap: 50 },
  quarter: { least: 60, usual: 140, gap: 140 },
};
/** A gap of twice the limit, within so many steps of the end, is still in today's figures. */
const LATEST_STEPS = 10;
/** With more than this share of steps of another length, a series has changed its frequency. */
const MIXED = 0.1;
const FORTNIGHT = 10;

/** The moves that the rest of the file did not share. `steps` are the returns of the part that is used. */
export function suspectMoves({ kind, marketDays = [] }: Series, steps: ReturnSeries): ImportWarning[] {
  const subject = { series: steps, holdsReturns: kind === 'return' };
  const findings = spotMoves(steps)
    .filter((move) => isWorthTelling(move) && !marketDays.includes(move.date ?? ''))
    .map((move) =>
      move.age < FRESH || move.weight >= HEAVY * (move.age < MEMORY ? 1 : HISTORY)
        ? tellOf(subject, move, 'warning', '')
        : tellOf(subject, move, 'note', 'It lies far back, and a fit will tell whether it still matters.'),
    );
  return mostTelling(subject, findings);
}

/** Fortnightly, yearly or twice-weekly values, which are taken for the nearest period that has a name. */
function unnamedPeriod(name: string, dates: string[], period: Period): ImportWarning | null {
  const step = usualStepOf(dates);
  const periods = period === 'day' ? step : (step * PERIODS_PER_YEAR[period]) / 365;
  if (dates.length <= LATEST_STEPS || periods < 1.5) return null;
  const factor = Math.sqrt(period === 'day' ? (step * 5) / 7 : periods).toFixed(1);
  const text = `${name} has a value about every ${step} days, and each step counts as one ${period}. So a horizon of 1 is ${step} days, and annualised figures are about ${factor} times too high. Use daily, weekly, monthly or quarterly values.`;
  return warning('not-daily', text, { figures: { step } });
}

/** Gaps in the dates, and steps that are not days. */
export function unevenSteps(name: string, dates: string[] | null): ImportWarning[] {
  if (!dates || dates.length < 2) return [];
  const period = periodOf(dates);
  const unnamed = unnamedPeriod(name, dates, period);
  if (unnamed) return [unnamed];
  const { least, usual, gap } = STEPS[period];
  const gaps: number[] = [];
  let [odd, isFresh] = [0, false];
  for (let index = 1, previous = dayOf(dates[0]); index < dates.length; index++) {
    // A fortnight of trading has no room for a long step, and most of a daily series is passed over so.
    while (period === 'day' && index + FORTNIGHT < dates.length) {
      const ahead = dayOf(dates[index + FORTNIGHT - 1]);
      if (ahead - previous >= FORTNIGHT + usual) break;
      [previous, index] = [ahead, index + FORTNIGHT];
    }
    const step = dayOf(dates[index]) - previous;
    previous += step;
    if (step < least || step > usual) odd++;
    if (step > gap) gaps.push(index);
    if (step > 2 * gap && index >= dates.length - LATEST_STEPS) isFresh = true;
  }
  if (odd > Math.max(LATEST_STEPS, MIXED * dates.length)) {
    const text = `${name} now has a value every ${period}, but ${plural(odd, 'step')} are of another length. Each counts as one ${period}, which distorts the figures. Start from the day when the spacing changed.`;
    return [warning('not-daily', text, { figures: { steps: odd } })];
  }
  const findings: ImportWarning[] = [];
  if (period !== 'day')
    findings.push(
      note('not-daily', `${name} has a value every ${period}, so its figures are in ${period}s.`),
    );
  if (gaps.length === 0) return findings;
  const latest = gaps.toReversed().slice(0, 3);
  const listed = listSome(gaps.toReversed(), (index) => `between ${dates[index - 1]} and ${dates[index]}`);
  const text = `${name} has a gap with no values ${listed}. The move across a gap counts as one ${period}'s.`;
  const facts = { dates: latest.map((index) => dates[index]) };
  return [...findings, (isFresh ? warning : note)('long-gap', text, facts)];
}
