// How a fit and a one-day update grow with the length of the series.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { fit, fitPosterior, updatePosterior } from '../src/engine';
import { kernelModule } from '../src/engine/kernel/module';
import { mean } from '../src/engine/numerics/statistics';
import { firstDays, simulated } from './reproduce/scoring';
import { figure, printTable } from './table';
import { judged, medianMs } from './timing';

const LENGTHS = [1000, 10_000, 100_000];
const SEEDS = [1, 2, 3, 4, 5];

/** The mean over some series, since each takes its own number of iterations. */
const fitMs = (length: number): number =>
  mean(
    SEEDS.map((seed) => simulated('skewt', length, seed)).map((series) =>
      medianMs(() => fitPosterior(series), 200),
    ),
  );

function uvbMs(length: number, seed: number): number {
  const series = simulated('skewt', length + 20, seed);
  const first = fitPosterior(firstDays(series, length));
  const twentyDays = (): void => {
    for (let posterior = first; posterior.count < length + 20;) {
      posterior = updatePosterior(posterior, series, 'uvb', posterior.count + 1);
    }
  };
  return medianMs(twentyDays, 300) / 20;
}

/** In a process of its own, so that one length's peak does not hide another's. */
function memory(length: number): number[] {
  const script = [...process.execArgv, fileURLToPath(import.meta.url), String(length)];
  return JSON.parse(execFileSync(process.execPath, script, { encoding: 'utf8' }));
}

function report(): void {
  const times = LENGTHS.map(fitMs);
  printTable(
    'A skew-t posterior by length',
    [
      'Returns',
      'ms',
      "Kernel's memory, MB",
      'Peak of the process, MB',
      'Time against the row above',
      'Target',
      'Result',
    ],
    LENGTHS.map((length, index) => [
      figure(length),
      figure(times[index]),
      ...memory(length).map(figure),
      ...(index ? judged(times[index] / times[index - 1], 'at most', 12) : ['', '', '']),
    ]),
  );
  // In turns, so that a slow spell of the machine falls on both lengths.
  const pairs = SEEDS.map((seed) => [uvbMs(1000, seed), uvbMs(5000, seed)]);
  const [short, long] = [0, 1].map((side) => mean(pairs.map((pair) => pair[side])));
  const refit = fitMs(5000);
  printTable(
    'One day of UVB',
    ['Comparison', 'ms', 'Ratio', 'Target', 'Result'],
    [
      // "The same", to within the noise of a shared machine.
      [
        'On 5,000 days against 1,000',
        `${figure(long)} and ${figure(short)}`,
        ...judged(long / short, 'at most', 1.1),
      ],
      [
        'Against a new fit of 5,000 days',
        `${figure(long)} and ${figure(refit)}`,
        ...judged(long / refit, 'at most', 0.1),
      ],
    ],
  );
}

if (process.argv[2]) {
  fit(simulated('skewt', Number(process.argv[2]), 1));
  const kernelBytes = kernelModule()?.passes.memory.buffer.byteLength ?? 0;
  console.log(JSON.stringify([kernelBytes / 2 ** 20, process.resourceUsage().maxRSS / 1024]));
} else report();
