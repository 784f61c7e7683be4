import { instantiate } from '../../kernel/module';
import type { Sweep, Variances } from '../market/dcc';
import { kernelBase64 } from './binary.generated';
import { AHEAD, BLOCK, FIELDS, KEEP, OPEN, SHOCK, TRADED, UNUSUAL } from './layout';

/** What `assembly/index.ts` exports. */
interface Kernel {
  memory: WebAssembly.Memory;
  sweep(
    blocks: number,
    days: number,
    decay: number,
    data: number,
    constants: number,
    matrix: number,
    sums: number,
  ): void;
  products(blocks: number, days: number, data: number, matrix: number): void;
}

const PAGE_BYTES = 65_536;
/** So many days of two blocks fit in the processor's first cache. */
const SWEPT_DAYS = 48;
const MULTIPLIED_DAYS = 192;

/** It is kept, so that later instances find the code compiled and optimised. */
let kept: WebAssembly.Exports | null | undefined;

export function hasSimd(): boolean {
  if (kept === undefined) kept = instantiate(kernelBase64);
  return kept !== null;
}

/** Each use has an instance of its own, since the memory of one never shrinks. */
function open(...lengths: number[]): [Kernel, ...Float64Array[]] {
  const kernel = instantiate(kernelBase64) as unknown as Kernel;
  let offset = kernel.memory.grow(Math.ceil((8 * lengths.reduce((a, b) => a + b)) / PAGE_BYTES)) * PAGE_BYTES;
  return [
    kernel,
    ...lengths.map(
      (length) => new Float64Array(kernel.memory.buffer, (offset += 8 * length) - 8 * length, length),
    ),
  ];
}

/** Where series i begins, among blocks of so many numbers. */
const placeOf = (i: number, blockLength: number): number => Math.floor(i / BLOCK) * blockLength + (i % BLOCK);

/** The sum of each pair's products, row by row. Only the lower triangle is filled. */
export function productsSimd(series: Float64Array[]): Float64Array {
  const size = series.length;
  const blocks = Math.ceil(size / BLOCK);
  const width = blocks * BLOCK;
  const [kernel, data, matrix] = open(width * MULTIPLIED_DAYS, width * width);
  for (let first = 0; first < series[0].length; first += MULTIPLIED_DAYS) {
    const days = Math.min(MULTIPLIED_DAYS, series[0].length - first);
    series.forEach((values, i) => {
      for (let t = 0, at = placeOf(i, days * BLOCK); t < days; t++, at += BLOCK) data[at] = values[first + t];
    });
    kernel.products(blocks, days, data.byteOffset, matrix.byteOffset);
  }
  const sums = new Float64Array(size * size);
  for (let i = 0; i < size; i++) sums.set(matrix.subarray(i * width, i * width + i + 1), i * size);
  return sums;
}

export function sweepSimd({ ahead, traded }: Variances, sweep: Sweep): Float64Array {
  const { margins, weights, target, dcc, start } = sweep;
  const size = margins.length;
  const blocks = Math.ceil(size / BLOCK);
  const width = blocks * BLOCK;
  const end = traded.length;
  const [kernel, data, constants, matrix, sums] = open(
    width * FIELDS * SWEPT_DAYS,
    width * width,
    width * width,
    6 * SWEPT_DAYS,
  );
  const firstScales = Float64Array.from(margins, ({ scales }) => scales[start]);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      constants[i * width + j] = (1 - dcc.a - dcc.b) * target[i * size + j];
      matrix[i * width + j] = target[i * size + j] / (firstScales[i] * firstScales[j]);
    }
  }
  for (let first = start; first < end; first += SWEPT_DAYS) {
    const days = Math.min(SWEPT_DAYS, end - first);
    fillDays(data.fill(0), sweep, first, days);
    kernel.sweep(
      blocks,
      days,
      dcc.b,
      data.byteOffset,
      constants.byteOffset,
      matrix.byteOffset,
      sums.fill(0).byteOffset,
    );
    for (let t = 0, at = 0; t < days; t++, at += 6) {
      ahead[first + t] += sums[at] + sums[at + 1] + sums[at + 2] + sums[at + 3];
      traded[first + t] += sums[at] + sums[at + 1] + sums[at + 4] + sums[at + 5];
    }
  }
  const scales = Float64Array.from(margins, (margin) => margin.scales[end]);
  const loads = weights.map((weight, i) => weight * margins[i].next);
  const next = target.slice();
  for (let i = 0; i < size; i++) {
    let across = 0;
    for (let j = 0; j < i; j++)
      across +=
        loads[j] * (next[i * size + j] = next[j * size + i] = matrix[i * width + j] * scales[i] * scales[j]);
    ahead[end] += loads[i] * (loads[i] + 2 * across);
    // The kernel has counted one day of a slower series' variance.
    const { span, shown, ahead: own } = margins[i];
    for (let t = start; span > 1 && t < end; t++)
      traded[t] += (span - 1) * (weights[i] * own[t] * shown[t]) ** 2;
  }
  return next;
}

function fillDays(data: Float64Array, { margins, weights, dcc }: Sweep, first: number, days: number): void {
  const root = Math.sqrt(dcc.a);
  margins.forEach(({ shocks, ahead, shown, open: isOpen, scales }, i) => {
    const lane = i % BLOCK;
    for (let t = first, at = placeOf(i, days * FIELDS * BLOCK); t < first + days; t++, at += FIELDS * BLOCK) {
      const load = weights[i] * ahead[t] * scales[t];
      data[at + SHOCK * BLOCK] = root * shocks[t];
      data[at + AHEAD * BLOCK] = load;
      data[at + TRADED * BLOCK] = load * shown[t];
      data[at + OPEN * BLOCK] = isOpen[t];
      data[at + KEEP * BLOCK] = scales[t] / scales[t + 1];
      if (!isOpen[t] || shown[t] !== 1) data[at - lane + UNUSUAL * BLOCK] = 1;
    }
  });
}
