import { z } from 'zod';
import { REPORT_FORMATS, type ReportFormat } from '../../reports/types';
import type { BookId } from '../../workspace/books/types';
import type { InstrumentId } from '../../workspace/types';
import type { Operation } from '../../workspace/use-cases';
import type { Feature } from '../ipc/feature';
import { ids, text } from '../ipc/shapes';

export interface ExportRequests {
  /** Asks where to save, and gives the path written, with what the report lacks. With neither list, the whole workspace. */
  'export.report': Operation<
    { format: ReportFormat; ids?: InstrumentId[]; bookIds?: BookId[] },
    { path: string; lacks: string | null } | null,
    { fraction: number }
  >;
  /** `data` is a data URL for a PNG, and the markup for an SVG. */
  'export.chart': Operation<{ name: string; format: 'png' | 'svg'; data: string }, string | null>;
}

export const reports = {
  schemas: {
    'export.report': z.strictObject({ format: z.enum(REPORT_FORMATS), ids, bookIds: ids }),
    'export.chart': z.strictObject({ name: text, format: z.enum(['png', 'svg']), data: z.string().max(1e8) }),
  },
  handlers: ({ exports }) => ({
    'export.report': (input, call) => exports.report(input, call),
    'export.chart': (input) => exports.chart(input),
  }),
  outlivesPage: ['export.report'],
} satisfies Feature;
