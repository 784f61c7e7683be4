import type { Feature } from '../ipc/feature';
import { analysis } from './analysis';
import { books } from './books';
import { imports } from './imports';
import { instruments } from './instruments';
import { reports } from './exports';
import { review } from './review';
import { safety } from './safety';

export const FEATURES: Feature[] = [analysis, books, imports, instruments, reports, review, safety];

/** Spelt out, so that a request without a schema fails to compile. */
export const FEATURE_SCHEMAS = {
  ...analysis.schemas,
  ...books.schemas,
  ...imports.schemas,
  ...instruments.schemas,
  ...reports.schemas,
  ...review.schemas,
  ...safety.schemas,
};
