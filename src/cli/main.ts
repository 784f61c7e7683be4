#!/usr/bin/env node
import { loadBundle, tuneV8 } from './code-cache';

tuneV8();
const beside = (path: string): URL => new URL(/* @vite-ignore */ path, import.meta.url);
const { run } = loadBundle<typeof import('./run')>(beside('./command/run.cjs'));

// A reader that has had enough, as `head` does, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE')
    process.stderr.write(`volcast: the output cannot be written (${error.code}).\n`);
  process.exit(error.code === 'EPIPE' ? 0 : 1);
});

// The process ends by itself, never by `exit`, so that a pipe receives all that was written to it.
void run(process.argv.slice(2), beside('./cli-worker.js')).then((status) => {
  process.exitCode = status;
});
