import type { BookHeadline, Chapter, Depth, Form, Headline, Report } from '../../reports/types';
import type { Subjects } from '../reporting/subjects';
import type { ById, Operation } from './operation';

/** The pieces that a report is made of. */
export interface ReportStepJobs {
  'report.subjects': Operation<null, Subjects>;
  'report.instrument': Operation<ById & { forms: Form[]; depth: Depth }, Chapter<Headline>>;
  'report.book': Operation<ById & { forms: Form[] }, Chapter<BookHeadline>>;
  'report.html': Operation<Report, string>;
  'report.xlsx': Operation<Report, Uint8Array>;
  'report.csv': Operation<Report, string>;
}
