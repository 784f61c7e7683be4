// Windows lets no one delete, rename or replace a file that is open, nor the folder that holds it. This puts
// every unit test on Linux under that rule, for the files that the test's own process holds.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { resolve } from 'node:path';

function openFiles() {
  return fs.readdirSync('/proc/self/fd').flatMap((descriptor) => {
    try {
      return fs.readlinkSync(`/proc/self/fd/${descriptor}`);
    } catch {
      return [];
    }
  });
}

function refuseIfOpen(call: string, paths: unknown[]) {
  const open = openFiles();
  for (const path of paths.filter((path) => typeof path === 'string').map((path) => resolve(path))) {
    const held = open.find((file) => file === path || file.startsWith(`${path}/`));
    if (held)
      throw Object.assign(new Error(`EBUSY: resource busy or locked, ${call} '${held}'`), { code: 'EBUSY' });
  }
}

if (process.platform === 'linux') {
  for (const call of ['rename', 'rm', 'unlink'] as const) {
    const [now, later] = [fs[`${call}Sync`], fs.promises[call]] as ((...args: unknown[]) => never)[];
    fs[`${call}Sync`] = (...args: unknown[]) => (refuseIfOpen(call, args), now(...args));
    fs.promises[call] = async (...args: unknown[]) => (refuseIfOpen(call, args), later(...args));
  }
  syncBuiltinESMExports();
}
