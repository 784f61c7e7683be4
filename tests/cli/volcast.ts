import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { expect } from 'vitest';

export const CLI = join(import.meta.dirname, '../../dist/cli.js');

/** Starts the built command line. Without a workspace of the test's own, it is given one that cannot exist. */
export function start(args: string[], env: Record<string, string> = {}, command = [process.execPath, CLI]) {
  const child = spawn(command[0], [...command.slice(1), ...args], {
    env: { ...process.env, VOLCAST_WORKSPACE: join(CLI, 'none'), ...env },
  });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
  }
  const ended = new Promise<typeof output & { status: number | null }>((resolve) =>
    child.on('close', (status) => resolve({ ...output, status })),
  );
  return { child, ended };
}

export const volcast = (...args: string[]) => start(args).ended;

export async function json(...args: string[]) {
  const { status, stdout, stderr } = await volcast(...args, '--json');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return JSON.parse(stdout);
}

export async function expectRefusal(args: string[], cause: RegExp, run = volcast) {
  const { status, stdout, stderr } = await run(...args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
}
