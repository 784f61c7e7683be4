import type { Invocation } from '../options/flags';
import { print } from '../output';
import { rowsText } from '../text/rows';
import { emptyWorkspace, findRows } from '../workspace';

export async function list(invocation: Invocation): Promise<void> {
  const rows = await findRows(invocation, []);
  await print(invocation.flags.json, rows, () =>
    rows.length > 0 ? rowsText(rows) : [emptyWorkspace(invocation)],
  );
}
