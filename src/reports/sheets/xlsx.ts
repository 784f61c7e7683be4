import { MOST_SHEET_DAYS } from '../limits';
import { CAP_NOTE, CONDENSED_NOTE, termsFor } from '../notes';
import type { Report, SheetRow } from '../types';
import { writeWorkbook } from './workbook';

const UNITS =
  'A heading names its unit and period, and an instrument fills only the columns that are in its own. A VaR, ES or return marked (%) is a log return; (% of the position) is the same loss as a share of the value.';

/** One sheet a topic: what is missing, then the books' and the instruments', then the notes. */
export function renderXlsx(report: Report): Uint8Array {
  const sheets: Record<string, SheetRow[]> = {
    Missing: report.missing.map(({ kind, name, reason }) => ({
      Name: name,
      Kind: kind,
      'Missing because': reason,
    })),
  };
  for (const chapter of [...report.books, ...report.instruments])
    for (const [name, rows] of Object.entries(chapter.sheets ?? {})) {
      const sheet = (sheets[name] ??= []);
      for (const row of rows) sheet.push(row);
    }
  const notes = Object.entries({
    Created: report.createdAt,
    Scope:
      report.depth === 'condensed'
        ? CONDENSED_NOTE
        : `A sheet of history holds the latest ${MOST_SHEET_DAYS} rows of each name at most.`,
    Units: UNITS,
    ...termsFor(report),
    ...(sheets.Risk?.some((row) => row.Capped) && { Capped: CAP_NOTE }),
  });
  return writeWorkbook(
    { ...sheets, Notes: notes.map(([term, text]) => ({ Term: term, Meaning: text })) },
    report.createdAt,
  );
}
