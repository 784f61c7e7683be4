/** Electron cannot be had or cannot run here. The message says what to do. */
export class RuntimeError extends Error {
  override name = 'RuntimeError';
}

/** Tells the user of a slow or surprising step. Standard output is kept for results. */
export function say(message: string): void {
  process.stderr.write(`${message}\n`);
}
