import type { Dossier, Report } from '../../reports/types';
import type { ById, Operation } from './operation';

/** The pieces that a report is made of. */
export interface ReportStepJobs {
  'report.dossier': Operation<ById & { inFull: boolean }, Dossier>;
  'report.html': Operation<Report<Dossier>, string>;
  'report.xlsx': Operation<Report<Dossier>, Uint8Array>;
  'report.csv': Operation<Report, string>;
}
