import { describeDamage, describeSound } from '../../workspace/safety/words';
import { EXIT, type ExitStatus } from '../exit';
import type { Invocation } from '../options/flags';
import { print } from '../output';
import { bullets } from '../text/layout';
import { ask } from '../workspace';

export async function verify(invocation: Invocation): Promise<ExitStatus> {
  const result = await ask(invocation, 'workspace.verify', null);
  await print(invocation.flags.json, result, () =>
    result.ok
      ? [describeSound(result)]
      : [
          bullets('Damaged', result.damaged.map(describeDamage)),
          'Nothing was changed. List the backups with: volcast restore',
        ],
  );
  return result.ok ? EXIT.done : EXIT.failed;
}
