import { z } from 'zod';
import { REPORT_FORMATS } from '../../reports/types';
import { strategy } from '../../workspace/operations/shapes';
import type { Area } from '../desktop/placement';
import { type Settings, PAGES } from './types';

/** What the shell remembers for itself. The page can neither read nor set it. */
export interface Memory {
  window: (Area & { maximized: boolean }) | null;
  /** Newest first. */
  recentFiles: string[];
  /** The instant up to which every scheduled run has been made. */
  coveredUntil: number | null;
}

export type Stored = Settings & Memory;
type Shape<T> = { [K in keyof T]: z.ZodType<T[K]> };

const MINUTES_IN_A_WEEK = 7 * 24 * 60;

const timing = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('off') }),
  z.strictObject({
    kind: z.literal('daily'),
    time: z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/),
    days: z.array(z.int().min(0).max(6)).max(7),
  }),
  z.strictObject({ kind: z.literal('interval'), minutes: z.int().min(1).max(MINUTES_IN_A_WEEK) }),
]);

export const SETTINGS_SHAPE: Shape<Settings> = {
  theme: z.enum(['system', 'light', 'dark']),
  unit: z.enum(['daily', 'annual']),
  page: z.enum(PAGES),
  instrumentId: z.int().nullable(),
  schedule: z.strictObject({ timing, watchFiles: z.boolean() }),
  strategy,
  tray: z.boolean(),
  notifications: z.boolean(),
  offerAuto: z.boolean(),
  reportFolder: z.string().min(1).nullable(),
  reportFormats: z.array(z.enum(REPORT_FORMATS)).max(REPORT_FORMATS.length),
  reportAppendix: z.boolean(),
};

export const STORED_SHAPE: Shape<Stored> = {
  ...SETTINGS_SHAPE,
  window: z
    .object({
      x: z.int32(),
      y: z.int32(),
      width: z.int32().positive(),
      height: z.int32().positive(),
      maximized: z.boolean(),
    })
    .nullable(),
  recentFiles: z.array(z.string()),
  coveredUntil: z.number().nullable(),
};

export const DEFAULTS: Stored = {
  theme: 'system',
  unit: 'annual',
  page: 'forecast',
  instrumentId: null,
  schedule: { timing: { kind: 'off' }, watchFiles: false },
  strategy: 'auto',
  tray: false,
  notifications: true,
  offerAuto: true,
  reportFolder: null,
  reportFormats: ['pdf'],
  reportAppendix: true,
  window: null,
  recentFiles: [],
  coveredUntil: null,
};
