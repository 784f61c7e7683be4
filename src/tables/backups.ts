import { displayText } from '../text';
import type { Table } from './table';

// What can be restored. Each medium says how it writes an instant.
const BACKUP_KINDS = {
  daily: "Before the day's first change",
  'before-restore': 'Before a restore',
  'before-migration': 'Before an upgrade',
};

type ListedBackup = { madeAt: string; kind: keyof typeof BACKUP_KINDS; path: string; bytes: number };
type ListedRemoval = Record<'name' | 'kind' | 'removedAt' | 'keptUntil', string> & { ledgerDays: number };
type WriteInstant = (instant: string) => string;

export const backupTable = <Row extends ListedBackup>(rows: Row[], dateTime: WriteInstant): Table<Row> => ({
  rows,
  columns: [
    { label: 'Made', unit: 'text', value: ({ madeAt }) => dateTime(madeAt) },
    { label: 'Kind', unit: 'text', value: ({ kind }) => BACKUP_KINDS[kind] },
    { label: 'Size, MB', unit: 'number', digits: 1, value: ({ bytes }) => bytes / 1e6, only: ['window'] },
    { label: 'File', unit: 'text', value: ({ path }) => path, isWhole: true, only: ['terminal'] },
  ],
});

export const removedTable = <Row extends ListedRemoval>(rows: Row[], dateTime: WriteInstant): Table<Row> => ({
  rows,
  columns: [
    { label: 'Name', unit: 'text', value: ({ name }) => displayText(name), isWhole: true, wraps: true },
    { label: 'Kind', unit: 'text', value: ({ kind }) => kind },
    { label: 'Ledger days', unit: 'count', value: ({ ledgerDays }) => ledgerDays },
    { label: 'Removed', unit: 'text', value: ({ removedAt }) => dateTime(removedAt) },
    { label: 'Kept until', unit: 'text', value: ({ keptUntil }) => dateTime(keptUntil), only: ['terminal'] },
  ],
});
