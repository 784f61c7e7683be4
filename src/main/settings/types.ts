import type { Strategy } from '../../engine/types';
import type { ReportFormat } from '../../reports/types';
import type { Schedule } from '../../workspace/schedule/types';
import type { InstrumentId } from '../../workspace/types';

export interface Settings {
  /** The main process applies it, so the page need only follow `prefers-color-scheme`. */
  theme: 'system' | 'light' | 'dark';
  unit: 'daily' | 'annual';
  /** Where the window opens. */
  page: PageName;
  instrumentId: InstrumentId | null;
  schedule: Schedule;
  strategy: Strategy;
  /** Keep running in the tray once the window is closed. */
  tray: boolean;
  notifications: boolean;
  /** The Overview offers to move instruments that are on another model to `auto`, until that is declined. */
  offerAuto: boolean;
  /** Where scheduled updates write their reports: a folder from `dialog.chooseReportFolder`, or null for none. */
  reportFolder: string | null;
  reportFormats: ReportFormat[];
  /** Whether a scheduled PDF or page goes on after the morning's one page. */
  reportAppendix: boolean;
}

export const PAGES = [
  'overview',
  'portfolio',
  'review',
  'forecast',
  'posterior',
  'models',
  'risk',
  'updates',
  'history',
] as const;

export type PageName = (typeof PAGES)[number];
