// npm run reproduce -- [--replications N] [batch] [sp500] [sequential] [coverage]
import { parseArgs } from 'node:util';
import { batchStudy } from './batch';
import { coverageStudy } from './coverage';
import { warmUp } from './scoring';
import { sequentialStudy } from './sequential';
import { sp500Study } from './sp500';

const STUDIES: Record<string, (replications: number) => void> = {
  batch: batchStudy,
  sp500: sp500Study,
  sequential: sequentialStudy,
  coverage: coverageStudy,
};

const { values, positionals } = parseArgs({
  options: { replications: { type: 'string', default: '30' } },
  allowPositionals: true,
});
const replications = Number(values.replications);
const names = positionals.length > 0 ? positionals : Object.keys(STUDIES);
if (
  !(Number.isInteger(replications) && replications > 0) ||
  names.some((name) => !Object.hasOwn(STUDIES, name))
) {
  console.error(
    `Give --replications a whole number, and any of the studies ${Object.keys(STUDIES).join(', ')}.`,
  );
  process.exit(2);
}

warmUp();
for (const name of names) STUDIES[name](replications);
