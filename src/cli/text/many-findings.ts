import type { Warning } from '../../engine/types';
import { sortFindings } from '../../reports/findings';
import { inFlags } from '../../findings/wording/flags';
import { listNames, plural } from '../../text';
import { sharedNotes, wrap } from './layout';

/** The warnings of many series in full, and their notes as a count, with the command that lists them. */
export function manyFindings(series: { name: string; warnings: Warning[] }[], listedBy: string): string[] {
  const sorted = series.map(({ name, warnings }) => ({ name, ...sortFindings(warnings) }));
  const noted = sorted.filter(({ notes, accepted }) => notes.length + accepted.length > 0);
  const count = noted.reduce((sum, { notes, accepted }) => sum + notes.length + accepted.length, 0);
  const names = listNames(noted.map(({ name }) => name));
  return [
    count > 0
      ? wrap(`${plural(count, 'note')} on ${names}, with no bearing on these figures: see ${listedBy}.`)
      : '',
    sharedNotes(
      'Warnings',
      sorted.flatMap(({ name, warnings }) => warnings.map((found) => ({ name, message: inFlags(found) }))),
    ),
  ];
}
