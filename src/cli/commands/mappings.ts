import { basename, resolve } from 'node:path';
import { InputError } from '../../engine/errors';
import { MAPPING_COLUMNS, mappingRows, readMappings } from '../../imports/mappings';
import { toCsv } from '../../reports/csv/write';
import { mappingTable } from '../../tables/names';
import { plural } from '../../text';
import type { MappingList } from '../../workspace/books/types';
import { writeExport } from '../../workspace/exports';
import { readLinkedFile } from '../../workspace/sources';
import type { Invocation } from '../options/flags';
import { MAPPING_FORMS, mappingsIn } from '../options/positions';
import { print } from '../output';
import { tableText } from '../text/table';
import { withWorkspace, ask } from '../workspace';

async function showAfter(run: Invocation, change: Promise<MappingList>): Promise<void> {
  const { mappings } = await change;
  await print(run.flags.json, mappings, () => [
    mappings.length > 0
      ? tableText(mappingTable(mappings))
      : 'The workspace has no mappings. Make one with: volcast mappings set NAME=SERIES',
  ]);
}

export const list = (run: Invocation): Promise<void> => showAfter(run, ask(run, 'mapping.list', null));

export const undo = (run: Invocation): Promise<void> => showAfter(run, ask(run, 'mapping.undo', null));

export const remove = (run: Invocation): Promise<void> =>
  showAfter(run, ask(run, 'mapping.change', { unmapped: run.args }));

export function set(run: Invocation): Promise<void> {
  const mappings = run.args.flatMap((text) => {
    const parsed = mappingsIn(text);
    if (parsed) return parsed;
    throw new InputError('bad-options', `"${text}" is no mapping. ${MAPPING_FORMS}`);
  });
  return showAfter(run, ask(run, 'mapping.change', { mappings }));
}

export async function importFrom(run: Invocation): Promise<void> {
  const [path] = run.args;
  const mappings = await readMappings(readLinkedFile(path), basename(path));
  await showAfter(run, ask(run, 'mapping.change', { mappings }));
}

export async function exportTo(run: Invocation): Promise<void> {
  const path = resolve(run.args[0]);
  const count = await withWorkspace(run, async (workspace) => {
    const { mappings } = await workspace.call('mapping.list', null);
    await writeExport(workspace, path, toCsv(mappingRows(mappings), MAPPING_COLUMNS));
    return mappings.length;
  });
  await print(run.flags.json, { path, count }, () => [`Wrote ${plural(count, 'mapping')} to ${path}.`]);
}
