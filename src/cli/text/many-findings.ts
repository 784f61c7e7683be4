import type { Warning } from '../../engine/types';
import { sortFindings } from '../../reports/findings';
import { inFlags } from '../../findings/wording/flags';
import { listNames, plural } from '../../text';
import { sharedNotes, wrap } from './layout';

/** The warnings of many series in full, and their other findings as counts, with the command that lists them. */
export function manyFindings(series: { name: string; warnings: Warning[] }[], listedBy: string): string[] {
  const sorted = series.map(({ name, warnings }) => ({ name, ...sortFindings(warnings) }));
  const counted = (kind: 'notes' | 'accepted', noun: string): string => {
    const holders = sorted.filter((each) => each[kind].length > 0);
    if (holders.length === 0) return '';
    const count = holders.reduce((sum, each) => sum + each[kind].length, 0);
    const names = listNames(holders);
    return wrap(`${plural(count, noun)} on ${names}: see ${listedBy}.`);
  };
  return [
    counted('notes', 'note'),
    counted('accepted', 'accepted finding'),
    sharedNotes(
      'Warnings',
      sorted.flatMap(({ name, warnings }) => warnings.map((found) => ({ name, message: inFlags(found) }))),
    ),
  ];
}
