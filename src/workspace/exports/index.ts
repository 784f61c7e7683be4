// The one way by which anything is written for the user.
import type { Runner } from '../runner';
import { checkWritable, writeAtomically } from './write-atomically';

/**
 * Refuses a path that cannot be written, or that the workspace depends on. Ask before any long work.
 * `inputs` are files that the command reads without their being linked.
 */
export async function checkExport(runner: Runner, path: string, inputs: string[] = []): Promise<void> {
  await checkWritable(path);
  await runner.run('export.check', { path, inputs });
}

export async function writeExport(
  runner: Runner,
  path: string,
  content: string | Uint8Array,
  inputs: string[] = [],
): Promise<void> {
  await checkExport(runner, path, inputs);
  await writeAtomically(path, content);
}
