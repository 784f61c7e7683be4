import { instantiate } from '../../kernel/module';
import { PAGE_BYTES } from '../../kernel/types';
import { kernelBase64 } from './binary.generated';
import { BLOCK } from './layout';

/** What `assembly/index.ts` exports. */
interface Kernel {
  memory: WebAssembly.Memory;
  products(blocks: number, days: number, data: number, matrix: number): void;
}

/** So many days of two blocks fit in the processor's first cache. */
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
