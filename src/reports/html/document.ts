import { isCondensed } from '../contents';
import { CONDENSED_NOTE, TERMS } from '../notes';
import type { Dossier, Report } from '../types';
import { instrumentCondensed, instrumentInFull } from './instrument';
import { Markup, markup } from './markup';
import { overview } from './overview';
import { definitions } from './parts';
import { STYLESHEET } from './stylesheet';

const TITLE = 'Volatility and risk report';
const POLICY = "default-src 'none'; style-src 'unsafe-inline'";

/** One page that loads nothing and runs no script. Printed, it is the PDF. */
export function renderHtml(report: Report<Dossier>): string {
  const { instruments } = report;
  const several = instruments.length > 1;
  const subject = several ? `${instruments.length} instruments` : instruments[0].row.name;
  const condensed = isCondensed(report);
  const details = instruments.map(condensed ? instrumentCondensed : instrumentInFull);
  const glossary = markup`<section class="glossary"><header><h3>How to read this report</h3></header>${definitions(TERMS)}</section>\n`;
  return markup`<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${TITLE}: ${subject}</title>
<style>${new Markup(STYLESHEET)}</style>
</head>
<body>
<header class="masthead"><h1>${TITLE}</h1><p>Made by Volcast on ${localTime(report.createdAt)}</p></header>
<main>
${several ? [overview(instruments, condensed && CONDENSED_NOTE), glossary, details] : [details, glossary]}
</main>
</body>
</html>
`.source;
}

function localTime(instant: string): string {
  return new Date(instant).toLocaleString('en-GB', {
    day: 'numeric',
    month: 'short',
    year: 'numeric',
    hour: '2-digit',
    minute: '2-digit',
    timeZoneName: 'short',
  });
}
