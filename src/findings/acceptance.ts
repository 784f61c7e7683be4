import { MOVE_CODES } from '../engine/findings/moves/spot';
import { isWarning } from '../engine/findings/words';
import type { Warning } from '../engine/types';
import type { Acceptance, FindingKey } from './types';

/** No look at the data can show these to be harmless: only another fit ends them. */
const ENDED_BY_A_FIT = ['not-converged', 'noisy-updates', 'unreliable-weights'];

/** Rows that cannot be used at all. Only their correction or exclusion ends them. */
const FAULTS_OF_ROWS = ['non-positive-price', 'total-loss', 'duplicate-date'];

export const isMove = ({ code }: Pick<Warning, 'code'>): boolean => MOVE_CODES.includes(code);

export const canAccept = (finding: Warning): boolean =>
  ![...ENDED_BY_A_FIT, ...FAULTS_OF_ROWS].includes(finding.code) &&
  !(finding.code === 'future-date' && finding.dates);

/** The days whose rows the file can be read only without. */
export const faultyDays = (findings: Warning[]): string[] =>
  findings.flatMap(({ code, dates = [] }) => (code === 'faulty-rows' ? dates : []));

export function keyOf({ code, dates, figures }: Warning): FindingKey {
  return { code, date: dates?.[0] ?? (figures?.step === undefined ? null : `#${figures.step}`) };
}

/** A day's move stays the same finding when the next day makes a spike of it. */
export function isSame(one: FindingKey, other: FindingKey): boolean {
  return one.date === other.date && (one.code === other.code || (isMove(one) && isMove(other)));
}

export function withAcceptance(finding: Warning, accepted: Acceptance[]): Warning {
  const acceptance = canAccept(finding) && accepted.find((each) => isSame(each, keyOf(finding)));
  return acceptance ? { ...finding, severity: 'note', accepted: true, acceptedOn: acceptance.on } : finding;
}

export type Standing = 'warning' | 'accepted' | 'note';

export const standingOf = (finding: Warning): Standing =>
  finding.accepted ? 'accepted' : isWarning(finding) ? 'warning' : 'note';
