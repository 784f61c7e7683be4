import loadHighs from 'highs';
import solverUrl from 'highs/runtime?url&inline';
import { bytesOf } from '../../kernel/module';
import { dot } from '../../numerics/triangular';
import { feasibleSizes, type AllocationProblem } from './problem';

const TAIL = 0.025;
const TOLERANCE = 1e-7;

/** A day's P&L: of a size of 1 in each instrument, and of what cannot change. */
export interface DayPnl {
  profits: Float64Array;
  fixed: number;
}

let solver: ReturnType<typeof loadHighs> | undefined;

/**
 * The solver's binary is part of the bundle, as a data URL, so that it needs no file. The loader declares an option
 * `wasmBinary` and ignores it, so the binary goes in by Emscripten's own hook.
 */
async function load(): ReturnType<typeof loadHighs> {
  const compiled = await WebAssembly.compile(bytesOf(solverUrl.slice(solverUrl.indexOf(',') + 1)));
  const instantiateWasm = (
    imports: WebAssembly.Imports,
    receive: (instance: WebAssembly.Instance) => void,
  ): void => receive(new WebAssembly.Instance(compiled, imports));
  return loadHighs({ instantiateWasm } as Parameters<typeof loadHighs>[0]);
}

/**
 * Rockafellar and Uryasev's linear programme: the least of a threshold plus the mean excess of the days' losses over
 * it. Only days in the tail matter, so a day joins the programme once some solution has put it there.
 */
export async function minEs(
  problem: AllocationProblem,
  days: DayPnl[],
): Promise<{ sizes: Float64Array; converged: boolean }> {
  const highs = await (solver ??= load());
  const count = problem.lower.length;
  const tailDays = Math.max(1, TAIL * days.length);
  const columns = Array.from({ length: count + 1 }, (_, column) => column);
  const model = highs.createModel();
  try {
    model.options.set({ output_flag: false });
    problem.lower.forEach((lower, i) => model.addVar(lower, problem.upper[i]));
    model.addCol(1, -highs.infinity, highs.infinity, { indices: [], values: [] });
    model.addRow(1, 1, { indices: columns.slice(0, count), values: new Float64Array(count).fill(1) });
    const waiting = new Set(days);
    let [sizes, threshold] = [feasibleSizes(problem), -Infinity];
    for (;;) {
      const joining = [...waiting]
        .map((day) => ({ day, loss: -dot(day.profits, sizes) - day.fixed }))
        .filter(({ loss }) => loss > threshold + TOLERANCE)
        .sort((a, b) => b.loss - a.loss)
        .slice(0, Math.ceil(2 * tailDays));
      if (joining.length === 0) return { sizes, converged: true };
      for (const { day } of joining) {
        waiting.delete(day);
        model.addCol(1 / tailDays, 0, highs.infinity, { indices: [], values: [] });
        const excess = count + days.length - waiting.size;
        model.addRow(-day.fixed, highs.infinity, {
          indices: [...columns, excess],
          values: [...day.profits, 1, 1],
        });
      }
      model.run();
      if (model.getModelStatus() !== highs.constants.modelStatus.optimal) return { sizes, converged: false };
      const { colValue } = model.getSolution();
      sizes = problem.lower.map((lower, i) => Math.max(lower, Math.min(problem.upper[i], colValue[i])));
      threshold = colValue[count];
    }
  } finally {
    model.dispose();
  }
}
