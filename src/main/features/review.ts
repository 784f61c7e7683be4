import type { Feature } from '../ipc/feature';

/** What the main process answers itself, beside the workspace's use cases. */
export type ReviewRequests = object;

export const review = {
  schemas: {},
  stores: true,
} satisfies Feature;
