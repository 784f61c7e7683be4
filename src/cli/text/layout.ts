import type { ImportWarning } from '../../imports/types';

const LINE_WIDTH = 100;
/** Hangul, CJK and full-width forms take two cells of a terminal. */
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60]/g;

const widthOf = (text: string): number => text.length + (text.match(WIDE)?.length ?? 0);

/** Columns are aligned to the right, as numbers are, unless their heading starts with `<`. */
export function table(headings: string[], rows: string[][]): string {
  const lines = [headings.map((heading) => heading.replace(/^</, '')), ...rows];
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
  for (const word of text.split(' ')) {
    if (line && following.length + line.length + word.length >= LINE_WIDTH) {
      lines.push(line);
      line = word;
    } else line = line ? `${line} ${word}` : word;
  }
  return first + [...lines, line].join(`\n${following}`);
}

/** Empty when there is nothing to list. */
export function bullets(title: string, items: string[]): string {
  return items.length === 0 ? '' : [title, ...items.map((item) => wrap(item, '  - ', '    '))].join('\n');
}

/** With the option that makes the repair, where the warning suggests one. */
export function warningText({ message, correction }: ImportWarning): string {
  if (!correction) return message;
  const { kind, date } = correction;
  return `${message} To do so: --${kind} ${date}${kind === 'split' ? `=${correction.ratio}` : ''}`;
}

export const warningList = (warnings: ImportWarning[]): string =>
  bullets('Warnings', warnings.map(warningText));

/** Among many series, a message has to say which one it is about. */
export const aboutSeries = (name: string, message: string): string =>
  message.startsWith(`${name} `) ? message : `${name}: ${message}`;

/** Notes about many series. One that several share is given once, after their names. */
export function sharedNotes(title: string, notes: { name: string; message: string }[]): string {
  const namesByMessage = new Map<string, string[]>();
  for (const { name, message } of notes) {
    const names = namesByMessage.get(message) ?? [];
    names.push(name);
    namesByMessage.set(message, names);
  }
  return bullets(
    title,
    [...namesByMessage].map(([message, names]) => aboutSeries(names.join(', '), message)),
  );
}
