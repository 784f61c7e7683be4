// npm run bench -- [name…]: each benchmark in a process of its own, one after another.
import { spawnSync } from 'node:child_process';
import { availableParallelism, cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

const BENCHMARKS = [
  'morning',
  'cores',
  'growth',
  'kernel',
  'models',
  'forecasts',
  'intervals',
  'fit',
  'scaling',
  'command',
  'backtest',
  'findings',
  'portfolio',
  'portfolio-scores',
  'record',
  'contracts',
  'contract-scores',
  'imports',
  'app',
];

const names = process.argv.length > 2 ? process.argv.slice(2) : BENCHMARKS;
const unknown = names.find((name) => !BENCHMARKS.includes(name));
if (unknown) {
  console.error(`There is no benchmark named ${unknown}. Choose from ${BENCHMARKS.join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
for (const name of names) {
  console.log(`\n## ${name}`);
  const script = fileURLToPath(new URL(`${name}.ts`, import.meta.url));
  if (spawnSync(process.execPath, [...process.execArgv, script], { stdio: 'inherit' }).status !== 0)
    process.exitCode = 1;
}
