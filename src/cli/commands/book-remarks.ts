import { currentBook } from '../books';
import type { Invocation } from '../options/flags';
import { print } from '../output';
import { signOffText } from '../text/run';
import { withWorkspace } from '../workspace';

export async function sign(run: Invocation<{ by: string; asOf?: string; comment?: string }>): Promise<void> {
  const { json, by, asOf, comment } = run.flags;
  const signed = await withWorkspace(run, async (workspace) => {
    const { id, name } = await currentBook(run, workspace);
    const { revision, signOff, ...detail } = await workspace.call('book.sign', { id, by, asOf, comment });
    return { name, asOf: detail.asOf, revision, signOff };
  });
  await print(json, signed, () => [
    `${signed.name}, run of ${signed.asOf}, revision ${signed.revision}. ${signOffText(signed.signOff)}`,
    'This is a record of who saw the run. It does not authenticate them.',
  ]);
}

export async function explain(run: Invocation<{ by?: string; asOf?: string }>): Promise<void> {
  const { json, by } = run.flags;
  const explained = await withWorkspace(run, async (workspace) => {
    const { id, name, ...book } = await currentBook(run, workspace);
    const { asOf = book.asOf } = run.flags;
    await workspace.call('book.explain', { id, asOf, by, text: run.args[1] });
    const ledger = await workspace.call('book.ledger', { id, asOf });
    return { name, asOf, explanation: ledger.at(-1)?.explanation ?? null };
  });
  const { name, asOf, explanation } = explained;
  await print(json, explained, () => [`${name}, ${asOf}: ${explanation?.text ?? 'no explanation is kept.'}`]);
}
