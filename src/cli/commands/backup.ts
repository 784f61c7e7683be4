import { resolve } from 'node:path';
import { describeDamage, describeSaved } from '../../workspace/safety/words';
import { EXIT, type ExitStatus } from '../exit';
import type { Invocation } from '../options/flags';
import { print } from '../output';
import { bullets } from '../text/layout';
import { ask } from '../workspace';

export async function backup(invocation: Invocation): Promise<ExitStatus> {
  const path = resolve(invocation.args[0]);
  const saved = await ask(invocation, 'backup.create', { path });
  await print(invocation.flags.json, saved, () => [
    describeSaved(saved),
    bullets('Damaged, in the workspace and so in the copy', saved.damaged.map(describeDamage)),
  ]);
  return saved.damaged.length === 0 ? EXIT.done : EXIT.failed;
}
