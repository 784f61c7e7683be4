import type { Migration } from '../migration';

export const SAFETY: Migration = [];
