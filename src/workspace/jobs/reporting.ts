import { compileDossier } from '../instruments/dossier';
import { loadFitted } from '../instruments/load';
import { getLedger } from '../store/ledger';
import type { HandlersOf } from './context';

/** The writers load on demand, since ECharts and SheetJS would slow the start of every worker. */
export const reportingJobs: HandlersOf<'report'> = {
  'report.dossier'({ id, inFull }, { store }) {
    const [fitted, ledger] = store().read(
      () => [loadFitted(store(), id), inFull ? getLedger(store(), id) : null] as const,
    );
    return compileDossier(fitted, ledger);
  },
  'report.html': async (report) => (await import('../../reports/html/document')).renderHtml(report),
  'report.xlsx': async (report) => (await import('../../reports/sheets/xlsx')).renderXlsx(report),
  'report.csv': async (report) => (await import('../../reports/sheets/csv')).renderCsv(report),
};
