import type { Workspace } from '../workspace';
import type { InstrumentRow } from '../workspace/types';
import type { Invocation } from './options/flags';
import { print } from './output';
import { rowsText } from './text/rows';
import { findRows, withWorkspace } from './workspace';

/** Changes the instrument that the first argument names, and prints its new row. */
export async function change(
  invocation: Invocation<{ position?: unknown }>,
  apply: (workspace: Workspace, row: InstrumentRow) => Promise<InstrumentRow>,
): Promise<void> {
  const [before] = await findRows(invocation, invocation.args.slice(0, 1));
  const row = await withWorkspace(invocation, (workspace) => apply(workspace, before));
  await print(invocation.flags.json, row, () => rowsText([row]));
}
