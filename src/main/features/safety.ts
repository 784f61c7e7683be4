import type { Feature } from '../ipc/feature';

/** What the main process answers itself, beside the workspace's use cases. */
export type SafetyRequests = object;

export const safety = {
  schemas: {},
  stores: true,
} satisfies Feature;
