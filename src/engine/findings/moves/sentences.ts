import { plural } from '../../../text';
import type { ReturnSeries } from '../../types';
import { splitName, type Repair } from '../repairs';
import type { Severity, Warning } from '../types';
import { unitsOf } from '../units';
import { note, toMessage } from '../words';
import { movesYear, type Effect } from './effect';
import type { Move } from './spot';

/** A series, and whether its file holds the steps themselves, of which a spike then spoils one more. */
export interface MovedSeries {
  series: ReturnSeries;
  holdsReturns?: boolean;
}

const MOST_TOLD = 10;

function whatHappened({ series }: MovedSeries, { index, date, size, sigmas, steps, ratio }: Move): string {
  const { period, change } = unitsOf(series);
  const when = date ? `on ${date}` : `at step ${index + 1}`;
  const move = `${series.name} ${size < 0 ? 'fell' : 'rose'} ${change(size)} ${when}`;
  const scale = `${Math.round(sigmas).toLocaleString('en-US')} standard deviations`;
  if (ratio !== null) return `${move}, ${scale}, as an unadjusted ${splitName(ratio)} would make it.`;
  if (steps === 1) return `${move}, ${scale}.`;
  return `${move}, ${scale}, and came back ${steps === 2 ? `the next ${period}` : `${steps - 1} ${period}s later`}.`;
}

function remediesOf({ series, holdsReturns }: MovedSeries, { index, date, steps, ratio }: Move): Repair[] {
  if (!date || !series.dates) return [];
  if (ratio !== null) return [{ kind: 'split', date, ratio }];
  if (steps === 1) return [];
  const spoilt = series.dates.slice(index, index + steps - (holdsReturns ? 0 : 1));
  return spoilt.map((day) => ({ kind: 'exclude', date: day }));
}

/** A real loss must stay in, so nothing is advised but a check, and a repair only of what proves false. */
function advice({ steps, ratio }: Move): string {
  const check = 'Check it against another source: a real move stays in';
  if (ratio !== null) return `${check}, and only a split is adjusted.`;
  return steps > 1 ? `${check}, and only a wrong value is excluded.` : `${check}.`;
}

export function effectInWords({ series }: MovedSeries, effect: Effect, others: number): string {
  const { period, loss } = unitsOf(series);
  const these = `this ${period}${others > 0 ? ` and ${plural(others, 'other')} like it,` : ''}`;
  const risk = `The 99% VaR is ${loss(effect.var)} with ${these} and ${loss(effect.varWithout)} without.`;
  if (!movesYear(effect)) return risk;
  const percent = Math.round(100 * Math.abs(effect.yearFactor - 1));
  return `${risk} The next year's volatility is ${percent}% ${effect.yearFactor > 1 ? 'higher' : 'lower'} with it.`;
}

/** `verdict` is what the move means for today's figures. */
export function tellOf(
  subject: MovedSeries,
  move: Move,
  severity: Severity,
  verdict: string,
  effect?: Effect,
): Warning {
  const sentences = [whatHappened(subject, move), verdict, severity === 'warning' ? advice(move) : ''];
  const remedies = remediesOf(subject, move);
  const [first] = remedies;
  return {
    ...toMessage(move.code, sentences.filter(Boolean).join(' '), {
      ...(move.date && { dates: [move.date] }),
      figures: {
        move: move.size,
        sigmas: move.sigmas,
        ...(!move.date && { step: move.index + 1 }),
        ...effect,
      },
      remedies,
    }),
    severity,
    ...(first && { correction: first }),
  };
}

export function tellOfMarket(subject: MovedSeries, move: Move): Warning {
  const happened = whatHappened(subject, { ...move, ratio: null });
  return note('market-move', `${happened} Other instruments moved with it, so this is the market.`, {
    dates: move.date ? [move.date] : [],
    figures: { move: move.size, sigmas: move.sigmas },
  });
}

/** The warnings first and the latest first, with a count in place of a long tail. */
export function mostTelling({ series }: MovedSeries, findings: Warning[]): Warning[] {
  const rank = ({ severity, accepted }: Warning): number => (severity === 'warning' ? 0 : accepted ? 1 : 2);
  const ordered = findings.toReversed().sort((a, b) => rank(a) - rank(b));
  const told = ordered.filter((finding, place) => place < MOST_TOLD || finding.accepted);
  const untold = ordered.filter((finding) => !told.includes(finding));
  if (untold.length === 0) return told;
  const text = `${series.name} has ${plural(untold.length, 'further jump')} of this size. Check that the right column is read.`;
  return [...told, { ...toMessage('many-jumps', text), severity: untold[0].severity }];
}
