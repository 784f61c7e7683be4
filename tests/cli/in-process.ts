import { expect, vi } from 'vitest';
import { run } from '../../src/cli/run';

/** Runs a command on this thread, which spares a test of many commands the start of a process for each. */
export async function volcast(...args: string[]) {
  const output = { stdout: '', stderr: '' };
  const spies = (['stdout', 'stderr'] as const).map((stream) =>
    vi.spyOn(process[stream], 'write').mockImplementation((text) => {
      output[stream] += String(text);
      return true;
    }),
  );
  try {
    const status = await run(args, new URL('../../dist/cli-worker.js', import.meta.url));
    return { ...output, status };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

/** What a command that succeeds prints, with each run of white space as one space. */
export async function text(...args: string[]) {
  const { status, stdout, stderr } = await volcast(...args);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout.replace(/\s+/g, ' ');
}

export async function json(...args: string[]) {
  return JSON.parse(await text(...args, '--json'));
}
