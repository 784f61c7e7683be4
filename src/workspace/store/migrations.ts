import { FORMAT_1 } from './format-1';
import { FORMAT_2 } from './format-2';
import { FORMAT_3 } from './format-3';
import type { Migration } from './migration';

/**
 * Entry n takes a workspace from format n to n + 1; a new workspace is format 0. A released entry is
 * never edited: add another, and a stored workspace of the format that it replaces to the tests.
 */
export const MIGRATIONS: readonly Migration[] = [[FORMAT_1], FORMAT_2, FORMAT_3];
