// The morning page of several books that no firm holds together.
import { deskTable, withoutRepeats } from '../../../tables/desks';
import { capitalised, listNames } from '../../../text';
import type { BookDossier, BookHeadline } from '../../types';
import { bullets, caution, format, link, marks, named, note } from '../elements';
import { Markup, markup } from '../markup';
import { pageTable } from '../table';
import {
  exceptionsInWords,
  firstWarnings,
  notModelledInWords,
  olderInputsInWords,
  pnlInWords,
  SIGNATURE_NOTE,
  signOffInWords,
} from './morning';
import { bookViewOf } from './view';
import { changeInWords, deskVerdict, stressInWords } from './words';

export function bookHeadlineOf(dossier: BookDossier): BookHeadline {
  const view = bookViewOf(dossier);
  const points = [
    olderInputsInWords(view),
    pnlInWords(view),
    changeInWords(view),
    stressInWords(view),
    notModelledInWords(view),
    signOffInWords(view),
  ];
  const { row, desks, period, findings } = view;
  return { row, desks, period, warnings: findings.warnings, points: markup`${bullets(points)}`.source };
}

/** The place of the book that is alone or has all the others among its desks; -1 if none does. */
export function leadOf(lines: BookHeadline[]): number {
  return lines.findIndex(({ desks }) =>
    lines.every(({ row }) => desks.some(({ bookId }) => bookId === row.id)),
  );
}

/** Each once, after the names of the books that have it. */
function sharedWarnings(lines: BookHeadline[]): string[] {
  return [...new Set(lines.flatMap(({ warnings }) => warnings))].map((warning) => {
    const names = lines.filter(({ warnings }) => warnings.includes(warning)).map(({ row }) => row.name);
    return `${names.length === lines.length ? 'Every book' : listNames(names)}: ${warning}`;
  });
}

export function booksOverview(lines: BookHeadline[], hasAppendix: boolean): Markup {
  const desks = withoutRepeats(lines.map((line) => line.desks));
  const asOf = desks.reduce((latest, desk) => (desk.asOf > latest ? desk.asOf : latest), '');
  const periods = [...new Set(lines.map(({ period }) => `one-${period}`))].join(' or ');
  const digest = ({ row, points }: BookHeadline): Markup =>
    markup`<section><p><b>${hasAppendix ? link(row) : named(row.name)}</b>${marks(row)}</p>${new Markup(points)}</section>`;
  return markup`<article class="overview morning">${[
    markup`<header class="title"><h2>Books</h2><p>${format.count(lines.length, 'book')} · as of ${format.date(asOf)}</p></header>`,
    deskVerdict(desks),
    pageTable(deskTable(desks, 'Book')),
    note(
      `${capitalised(periods)} losses, each book on its own and in its own currency: they do not add up. The Basel zone is that of each book's VaR history, where that is long enough.`,
    ),
    caution('Exceptions', exceptionsInWords(desks)),
    caution('Warnings', firstWarnings(sharedWarnings(lines))),
    lines.map(digest),
    note(SIGNATURE_NOTE),
  ]}</article>\n`;
}
