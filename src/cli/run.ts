import { CommanderError } from 'commander';
import { inFlags } from '../findings/wording/flags';
import { EXIT, type ExitStatus } from './exit';
import { complain } from './output';
import { createProgram } from './program';

const LIST_BACKUPS = 'List the backups with: volcast restore';
const NEXT_STEPS: Record<string, string | undefined> = {
  'workspace-lost': LIST_BACKUPS,
  'workspace-damaged': LIST_BACKUPS,
  'damaged-backup': 'If no sound backup is left, --allow-damage restores this one as it is.',
};

export async function run(args: string[], workerScript: URL): Promise<ExitStatus> {
  let status: ExitStatus = EXIT.done;
  try {
    await createProgram(workerScript, (result) => (status = result)).parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    // Commander has already printed its help, its version or its complaint.
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.refused;
    const { name, message, stack, code } = error as Error & { code?: string };
    complain(process.env.VOLCAST_DEBUG ? (stack ?? message) : inFlags(error as Error));
    const nextStep = NEXT_STEPS[code ?? ''];
    if (nextStep) complain(nextStep);
    return name === 'InputError' ? EXIT.refused : EXIT.failed;
  }
}
