import type { Migration } from '../migration';

export const INSTRUMENTS: Migration = [];
