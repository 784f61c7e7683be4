import { limitUses, MEASURE_LABELS } from '../../../engine/portfolio/ledger';
import type { BookDossier, BookHeadline } from '../../types';
import { bullets, format, link, marks, note, table, twoLines, warningCount } from '../elements';
import { Markup, markup, type Content } from '../markup';
import { bookViewOf, limitUsed } from './view';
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
  };
}

const shareUsed = ({ row, headline }: BookHeadline): number | undefined =>
  limitUses(headline, row.limits)[0]?.share;

/** For several books: which are over their limits, then one line for each. */
export function booksOverview(lines: BookHeadline[]): Markup {
  const money = ({ currency }: BookHeadline, value: number | undefined): string =>
    format.money(value, currency ?? '', true);
  return markup`<article class="overview"><h2>Books</h2>${verdictOn(lines)}${table(lines, [
    {
      heading: 'Book',
      kind: 'text',
      cell: ({ row, warnings }) => twoLines([link(row), marks(row)], warningCount(warnings)),
    },
    { heading: 'As of', cell: ({ asOf }) => format.date(asOf) },
    { heading: 'Gross', cell: (line) => money(line, line.gross) },
    { heading: MEASURE_LABELS.var, cell: (line) => markup`<b>${money(line, line.headline.var)}</b>` },
    {
      heading: 'Change',
      cell: ({ change }) => format.signedPercent(change && (100 * change.total) / change.previous.var, 1),
    },
    { heading: MEASURE_LABELS.es, cell: (line) => money(line, line.headline.es) },
    { heading: 'Limit used', cell: (line) => limitUsed(shareUsed(line)) },
  ])}${note('One-day losses, each book on its own and in its own currency: they do not add up.')}${lines.map(digest)}</article>\n`;
}

function digest({ row, points }: BookHeadline): Markup {
  return markup`<section><p><b>${link(row)}</b>${marks(row)}</p>${new Markup(points)}</section>`;
}

function verdictOn(lines: BookHeadline[]): Content {
  const over = lines.filter((line) => (shareUsed(line) ?? 0) > 1);
  if (over.length > 0)
    return markup`<p class="verdict against">Over a limit: ${over.map(({ row }, i) => [i > 0 && ', ', link(row)])}.</p>`;
  return (
    lines.some((line) => shareUsed(line) !== undefined) &&
    markup`<p class="verdict">No book is over a limit.</p>`
  );
}
