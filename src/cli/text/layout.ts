// Every cell and paragraph passes through `displayText`, so that no name can start a line of its own.
import { groupBy } from '../../engine/group-by';
import type { Warning } from '../../engine/types';
import { inFlags } from '../../findings/wording/flags';
import { sortFindings } from '../../reports/findings';
import { displayText, listNames, plural } from '../../text';

const LINE_WIDTH = 100;
const MOST_NAMED = 30;
/** Hangul, CJK and full-width forms take two cells of a terminal, and a combining accent takes none. */
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60]/g;
const COMBINING = /[\u0300-\u036f]/g;

const widthOf = (text: string): number =>
  text.length + (text.match(WIDE)?.length ?? 0) - (text.match(COMBINING)?.length ?? 0);

/** Columns are aligned to the right, as numbers are, unless their heading starts with `<`. */
export function table(headings: string[], rows: string[][]): string {
  const lines = [headings.map((heading) => heading.replace(/^</, '')), ...rows].map((line) =>
    line.map(displayText),
  );
  const widths = headings.map((_, i) => lines.reduce((most, line) => Math.max(most, widthOf(line[i])), 0));
  const align = (cell: string, i: number): string => {
    const padding = ' '.repeat(widths[i] - widthOf(cell));
    return headings[i].startsWith('<') ? cell + padding : padding + cell;
  };
  return lines.map((line) => `  ${line.map(align).join('  ')}`.trimEnd()).join('\n');
}

export function wrap(text: string, first = '', following = first): string {
  const lines: string[] = [];
  let line = '';
  for (const word of displayText(text).split(' ')) {
    if (line && following.length + line.length + word.length >= LINE_WIDTH) {
      lines.push(line);
      line = word;
    } else line = line ? `${line} ${word}` : word;
  }
  return first + [...lines, line].join(`\n${following}`);
}

/** Lines that belong together, less the empty ones. */
export const block = (...lines: (string | false | null | undefined)[]): string =>
  lines.filter(Boolean).join('\n');

/** Empty when there is nothing to list. */
export function bullets(title: string, items: string[]): string {
  return items.length === 0
    ? ''
    : block(displayText(title), ...items.map((item) => wrap(item, '  - ', '    ')));
}

/** The warnings last, where a terminal leaves them in view. */
export function warningList(findings: Warning[]): string {
  const { warnings, accepted, notes } = sortFindings(findings);
  return [
    bullets('Notes', notes.map(inFlags)),
    bullets('Checked and accepted', accepted.map(inFlags)),
    bullets('Warnings', warnings.map(inFlags)),
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** Among many series, a message has to say which one it is about. */
export const aboutSeries = (name: string, message: string): string =>
  message.startsWith(`${name} `) ? message : `${name}: ${message}`;

/** Notes about many series. One that several share is given once, after their names. */
export function sharedNotes(title: string, notes: { name: string; message: string }[]): string {
  const shared = [...groupBy(notes, ({ message }) => message)];
  const namesOf = (some: typeof notes): string => listNames(some, { shown: MOST_NAMED });
  return bullets(
    title,
    shared.map(([message, some]) => aboutSeries(namesOf(some), message)),
  );
}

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
