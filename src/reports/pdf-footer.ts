/** Chromium's footer template for a printed report. It fills in the classes, and shares no style with the page. */
export const PDF_FOOTER = `<div style="display:flex;justify-content:space-between;gap:8mm;width:100%;margin:0 14mm 3mm;font:7.5pt Arial,sans-serif;color:#5b6472;white-space:nowrap">
<span class="title" style="overflow:hidden;text-overflow:ellipsis"></span>
<span>Page <span class="pageNumber"></span> of <span class="totalPages"></span></span>
</div>`;
