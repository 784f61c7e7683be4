// The morning page of several books that no firm holds together.
import { withoutRepeats } from '../../../tables/desks';
import { capitalised, listNames } from '../../../text';
import type { BookDossier, BookHeadline } from '../../types';
import { bullets, format, link, marks, named, note } from '../elements';
import { Markup, markup } from '../markup';
import {
  cautions,
  notModelledInWords,
  olderInputsInWords,
  pnlInWords,
  SIGNATURE_NOTE,
  signOffInWords,
  unexplainedInWords,
} from './morning';
import { fullestPage, heightOf, mostUrgentDesks, type Cut } from './one-page';
import { bookViewOf } from './view';
import { changeInWords, deskVerdict, stressInWords } from './words';

const MOST_BOOKS = 20;
/** In pixels: an A4 page under its headings. */
const ROOM = 910;
const ROOM_ABOVE_A_BOOK = 8;

export function bookHeadlineOf(dossier: BookDossier, hasAppendix: boolean): BookHeadline {
  const view = bookViewOf(dossier, hasAppendix);
  const points = [
    olderInputsInWords(view),
    notModelledInWords(view),
    changeInWords(view),
    ...unexplainedInWords(view),
    pnlInWords(view),
    stressInWords(view),
    signOffInWords(view),
  ].flatMap((point) => (point ? markup`${point}`.source : []));
  const { row, desks, period, findings } = view;
  return { row, desks, period, warnings: findings.warnings, points };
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
  const headWith = (cut: Cut): Markup =>
    markup`${[
      markup`<header class="title"><h2>Books</h2><p>${format.count(lines.length, 'book')} · as of ${format.date(asOf)}</p></header>`,
      deskVerdict(desks, cut),
      mostUrgentDesks(desks, MOST_BOOKS, 'Book'),
      note(
        `${capitalised(periods)} losses, each book on its own and in its own currency: they do not add up. The Basel zone is that of each book's VaR history, where that is long enough. ${SIGNATURE_NOTE}`,
      ),
      cautions(desks, [], sharedWarnings(lines), cut),
    ]}`;
  const head = fullestPage(headWith, ROOM, hasAppendix);
  const room = ROOM - heightOf(head) - ROOM_ABOVE_A_BOOK * lines.length;
  return markup`<article class="overview morning">${[head, digests(lines, room, hasAppendix)]}</article>\n`;
}

/** As many points on each book as the page has room for. */
function digests(lines: BookHeadline[], room: number, hasAppendix: boolean): Markup | null {
  for (let most = Math.max(...lines.map(({ points }) => points.length)); most > 0; most--) {
    const all = markup`${lines.map(({ row, points }) => {
      const kept = points.slice(0, most).map((point) => new Markup(point));
      return markup`<section><p><b>${hasAppendix ? link(row) : named(row.name)}</b>${marks(row)}</p>${bullets(kept)}</section>`;
    })}`;
    if (heightOf(all) <= room) return all;
  }
  return null;
}
