// Loaded before the command line. Kills it at step KILL_AT, where a step is the moment before or after a
// write is committed or a file is given its name: the moments between which the disk's state differs.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

let steps = 0;

function inSteps(work) {
  const step = () => ++steps === Number(process.env.KILL_AT) && process.kill(process.pid, 'SIGKILL');
  step();
  const result = work();
  step();
  return result;
}

const { renameSync } = fs;
fs.renameSync = (from, to) => inSteps(() => renameSync(from, to));
syncBuiltinESMExports();

// The driver's methods cannot be replaced, so its class is, as it is loaded.
const { dlopen } = process;
process.dlopen = (module, ...rest) => {
  dlopen(module, ...rest);
  const { DatabaseSync } = module.exports;
  if (!DatabaseSync) return;
  module.exports.DatabaseSync = class extends DatabaseSync {
    exec(sql) {
      if (sql.startsWith('BEGIN')) this.isWriting = sql.includes('IMMEDIATE');
      return sql === 'COMMIT' && this.isWriting ? inSteps(() => super.exec(sql)) : super.exec(sql);
    }
  };
};
