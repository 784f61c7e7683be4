import { CommanderError } from 'commander';
import { inFlags } from '../findings/wording/flags';
import { EXIT, type ExitStatus } from './exit';
import { complain } from './output';
import { createProgram } from './program';

const NEEDS_A_BACKUP = ['workspace-lost', 'workspace-damaged'];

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
    if (NEEDS_A_BACKUP.includes(code ?? '')) complain('List the backups with: volcast restore');
    return name === 'InputError' ? EXIT.refused : EXIT.failed;
  }
}
