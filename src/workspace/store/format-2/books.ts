import type { Migration } from '../migration';

export const BOOKS: Migration = [];
