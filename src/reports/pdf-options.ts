/** Chromium's footer template for a printed report. It fills in the classes, and shares no style with the page. */
const FOOTER = `<div style="display:flex;justify-content:space-between;gap:8mm;box-sizing:border-box;width:210mm;padding:0 14mm 3mm;font:7.5pt Arial,sans-serif;color:#5b6472;white-space:nowrap">
<span class="title" style="flex:1;min-width:0;overflow:hidden;text-overflow:ellipsis"></span>
<span style="flex:none">Page <span class="pageNumber"></span> of <span class="totalPages"></span></span>
</div>`;

/** Tags give bookmarks and serve screen readers, at some 400 bytes a table cell: 20 MB for 500 instruments. */
const MOST_CELLS_TAGGED = 15_000;

/** Electron's `printToPDF` options for a report's page. */
export function pdfOptions(html: string): Record<string, boolean | string> {
  const tagged = html.split('<td').length <= MOST_CELLS_TAGGED;
  return {
    preferCSSPageSize: true,
    printBackground: true,
    generateTaggedPDF: tagged,
    generateDocumentOutline: tagged,
    displayHeaderFooter: true,
    headerTemplate: '<span></span>',
    footerTemplate: FOOTER,
  };
}

/** A letter of each script that a report can carry a font for. */
const LETTERS = 'a ł ạ λ Ж';

/**
 * Spares the printer a layout for a screen that nobody sees, which takes a third of its time. Printing
 * waits for no font, so the screen keeps enough text to load each of them first.
 */
export function forPaperAlone(html: string): string {
  const rules = `main { display: none; } .masthead > ::after { content: '${LETTERS}'; }`;
  return html.replace('</head>', `<style>@media screen { ${rules} }</style></head>`);
}

/** A report loads nothing and runs no script. */
export const REPORT_POLICY = "default-src 'none'; style-src 'unsafe-inline'; font-src data:";
