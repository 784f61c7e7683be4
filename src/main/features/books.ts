import type { Feature } from '../ipc/feature';

/** What the main process answers itself, beside the workspace's use cases. */
export type BookRequests = object;

export const books = {
  schemas: {},
  stores: true,
} satisfies Feature;
