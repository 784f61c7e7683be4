import { limitUses } from '../../../engine/portfolio/ledger';
import { bookListTable } from '../../../tables/book-ledger';
import { capitalised } from '../../../text';
import type { BookDossier, BookHeadline } from '../../types';
import { bullets, link, marks, note, warningCount } from '../elements';
import { Markup, markup, type Content } from '../markup';
import { pageTable } from '../table';
import { bookViewOf } from './view';
import { changeInWords, sourceInWords, stressInWords } from './words';

export function bookHeadlineOf(dossier: BookDossier): BookHeadline {
  const view = bookViewOf(dossier);
  const { asOf, currency, gross, headline, change } = view.risk;
  const points = markup`${bullets([changeInWords(view), sourceInWords(view), stressInWords(view)])}`.source;
  return {
    row: view.row,
    asOf,
    currency,
    gross,
    headline,
    change,
    warnings: view.findings.warnings.length,
    points,
    period: view.period,
    positionCount: view.risk.positions.length,
  };
}

const shareUsed = ({ row, headline }: BookHeadline): number | undefined =>
  limitUses(headline, row.limits)[0]?.share;

/** For several books: which breach their limits, then one line for each. */
export function booksOverview(lines: BookHeadline[]): Markup {
  const rows = lines.map(({ row, headline, change, ...line }) => ({
    ...row,
    ...line,
    ...headline,
    previousVar: change?.previous.var ?? null,
  }));
  const periods = [...new Set(lines.map(({ period }) => `one-${period}`))].join(' or ');
  return markup`<article class="overview"><h2>Books</h2>${verdictOn(lines)}${pageTable(bookListTable(rows, true))}${note(`${capitalised(periods)} losses, each book on its own and in its own currency: they do not add up.`)}${lines.map(digest)}</article>\n`;
}

function digest({ row, points, warnings }: BookHeadline): Markup {
  return markup`<section><p><b>${link(row)}</b>${marks(row)} ${warningCount(warnings)}</p>${new Markup(points)}</section>`;
}

function verdictOn(lines: BookHeadline[]): Content {
  const over = lines.filter((line) => (shareUsed(line) ?? 0) > 1);
  if (over.length > 0)
    return markup`<p class="verdict against">In breach of a limit: ${over.map(({ row }, i) => [i > 0 && ', ', link(row)])}.</p>`;
  return (
    lines.some((line) => shareUsed(line) !== undefined) &&
    markup`<p class="verdict">No book is in breach of a limit.</p>`
  );
}
