import { CONDENSED_NOTE, termsFor } from '../notes';
import { REPORT_POLICY } from '../pdf-options';
import type { Chapter, Missing, Report } from '../types';
import { booksOverview, leadOf } from './book/overview';
import { caution, definitions, format, localTime, named } from './elements';
import { fontFaces } from './fonts';
import { Markup, markup, type Content } from './markup';
import { overview } from './overview';
import { STYLESHEET } from './stylesheet';

const TITLE = 'Volatility and risk report';

const pagesOf = <Line>(chapters: Chapter<Line>[]): { lines: Line[]; html: Markup[] } => {
  const pages = chapters.flatMap((chapter) => chapter.pages ?? []);
  return { lines: pages.map(({ line }) => line), html: pages.map(({ html }) => new Markup(html)) };
};

/** One page that loads nothing and runs no script. Printed, it is the PDF. Books come before instruments. */
export function renderHtml(report: Report): string {
  const [books, instruments] = [pagesOf(report.books), pagesOf(report.instruments)];
  // The first page is that of the one book or firm that holds all the others, or else a page of them all.
  const lead = leadOf(books.lines);
  const glossary = markup`<section class="glossary"><header><h3>How to read this report</h3></header>${definitions(termsFor(report))}</section>\n`;
  const main = markup`${[
    missingNotice(report.missing),
    lead >= 0 ? books.html[lead] : books.lines.length > 0 && booksOverview(books.lines, report.appendix),
    report.appendix && books.html.filter((_, index) => index !== lead),
    instruments.lines.length > 1 &&
      overview(instruments.lines, report.depth === 'condensed' && CONDENSED_NOTE),
    instruments.html,
    report.appendix && glossary,
  ]}`;
  const subject = [
    subjectOf(lead >= 0 ? [books.lines[lead]] : books.lines, 'book'),
    subjectOf(instruments.lines, 'instrument'),
  ]
    .flat()
    .join(' and ');
  return markup`<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${REPORT_POLICY}">
<title>${TITLE}: ${subject}</title>
<style>${new Markup(fontFaces(main.source) + STYLESHEET)}</style>
</head>
<body>
<header class="masthead"><h1>${TITLE}</h1><p>Made by Volcast on ${localTime(report.createdAt)}</p></header>
<main>
${main}
</main>
</body>
</html>
`.source;
}

function subjectOf(lines: { row: { name: string } }[], noun: string): string[] {
  return lines.length > 1 ? [format.count(lines.length, noun)] : lines.map(({ row }) => row.name);
}

/** Every name is given, and a cause that several share is given once. */
function missingNotice(missing: Missing[]): Content {
  const reasons = [...new Set(missing.map(({ reason }) => reason))];
  return caution(
    'Missing from this report',
    reasons.map((reason) => {
      const names = missing
        .filter((each) => each.reason === reason)
        .map(({ name }, i) => [i > 0 && ', ', named(name)]);
      return markup`<b>${names}</b>: ${reason}`;
    }),
  );
}
