import { CommanderError } from 'commander';
import { inFlags } from '../findings/wording/flags';
import { EXIT, type ExitStatus } from './exit';
import { complain } from './output';
import { createProgram } from './program';

export async function run(args: string[], workerScript: URL): Promise<ExitStatus> {
  let status: ExitStatus = EXIT.done;
  try {
    await createProgram(workerScript, (result) => (status = result)).parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    // Commander has already printed its help, its version or its complaint.
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.refused;
    const { name, message, stack } = error as Error;
    complain(process.env.VOLCAST_DEBUG ? (stack ?? message) : inFlags(error as Error));
    return name === 'InputError' ? EXIT.refused : EXIT.failed;
  }
}
