// Linking a table of positions to a book, new or stored.
import { basename, resolve } from 'node:path';
import type { PositionsFile } from '../../imports/positions/types';
import { dateInName } from '../sources/dated-names';
import { datedRunIn, isFolder, listSources } from '../sources/listing';
import { readLinkedActuals } from './actuals';
import { calculate, type Request } from './calculate';
import { freeName } from './choices';
import type { Definition } from './definition';
import { readBook, type Tables } from './reading';
import { EMPTY_RECORD, loadRecord } from './record/closes';
import { contentHash } from './refresh';
import { saveCalculated } from './save';
import type { BookOutcome, PositionsInput, TableSource } from './types';
import { refuseUnknownNames } from './unknown-names';

/** With its whole path. A folder stands for the one run of dated files in it. */
export function located(input: PositionsInput): PositionsInput {
  if (input.kind !== 'file') return input;
  const path = resolve(input.path);
  if (!isFolder(path)) return { ...input, path };
  const sources = listSources([path]);
  const isOneFile = sources.length === 1 && !dateInName(basename(sources[0]));
  return { ...input, path: isOneFile ? sources[0] : datedRunIn(path) };
}

export function sourceOf(input: PositionsInput, file: PositionsFile, book: string): TableSource {
  return { ...input, book: file.hasBookColumn ? book : null };
}

type Setting = Pick<Request, 'store' | 'market' | 'stored' | 'changes' | 'onProgress'> & { tables: Tables };

/** Reads a book's table and its actual P&L, and throws if either is at fault. A new book takes a name that is free. */
export async function planTable(
  { tables, ...setting }: Setting,
  definition: Definition & { source: TableSource },
): Promise<{ save(): BookOutcome }> {
  const { store, stored } = setting;
  const reading = await readBook(definition.source, setting.market, tables);
  const isSkipping = setting.changes?.skipUnknown ?? Boolean(stored?.figures.risk.notModelled?.length);
  if (!isSkipping) refuseUnknownNames(definition, reading.newest, setting.market);
  const actualRows = await readLinkedActuals(definition);
  const record = stored ? loadRecord(store, stored.book) : EMPTY_RECORD;
  const calculated = calculate({ ...setting, definition, record, reading, actualRows });
  const contents = { positions: contentHash(reading.newest), actual: contentHash(actualRows) };
  const check = { fileFailure: null, contents, filesChangedAt: reading.changedAt };
  return {
    save() {
      const name = stored ? definition.name : freeName(store, definition.name);
      const named = { ...calculated, definition: { ...calculated.definition, name } };
      return saveCalculated(store, stored?.book ?? null, record.carriedOver, named, check);
    },
  };
}
