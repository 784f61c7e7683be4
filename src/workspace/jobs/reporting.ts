import { logReport } from '../store/reports';
import { type HandlersOf, written } from './context';

/** Everything loads on demand, since ECharts and SheetJS would slow the start of every worker. */
export const reportingJobs: HandlersOf<'report'> = {
  'report.subjects': async (_, { store }) => (await import('../reporting/subjects')).listSubjects(store()),
  'report.instrument': async (input, { store }) =>
    (await import('../reporting/chapters')).instrumentChapter(store(), input),
  'report.book': async (input, { store }) =>
    (await import('../reporting/chapters')).bookChapter(store(), input),
  'report.html': async (report) => (await import('../../reports/html/document')).renderHtml(report),
  'report.xlsx': async (report) => (await import('../../reports/sheets/xlsx')).renderXlsx(report),
  'report.log': (entry, context) => written(context, (store) => logReport(store, entry)).then(() => null),
  'report.csv': async (report) => (await import('../../reports/csv/write')).renderCsv(report),
};
