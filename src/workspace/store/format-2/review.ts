import type { Migration } from '../migration';

export const REVIEW: Migration = [];
