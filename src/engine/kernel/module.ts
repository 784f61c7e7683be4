import { kernelBase64 } from './binary.generated';
import { kernelBase64 as singleBase64 } from './single.generated';

export type Pass = (...settings: (number | boolean)[]) => void;
export type Numbers = Float64Array | Float32Array;
export type Precision = 'double' | 'single';

/** One build of the kernel, and what is now in its memory. */
export interface KernelModule {
  /** The exports of `assembly/index.ts`, and by name those of each model's and distribution's `assembly.ts`. */
  passes: { memory: WebAssembly.Memory } & Record<string, Pass>;
  View: Float64ArrayConstructor | Float32ArrayConstructor;
  resident?: { owner: object; memory: Numbers };
}

/** The build in single precision runs twice as many draws at once, and has only `auto` and the t distributions. */
const BUILDS = {
  double: { base64: kernelBase64, View: Float64Array },
  single: { base64: singleBase64, View: Float32Array },
};
const loaded: Partial<Record<Precision, KernelModule | null>> = {};

/** Null where the runtime has no WebAssembly SIMD. */
export function kernelModule(precision: Precision = 'double'): KernelModule | null {
  if (loaded[precision] === undefined) {
    const { base64, View } = BUILDS[precision];
    const passes = instantiate(base64) as KernelModule['passes'] | null;
    loaded[precision] = passes && { passes, View };
  }
  return loaded[precision];
}

export function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

export function instantiate(base64: string): WebAssembly.Exports | null {
  const bytes = bytesOf(base64);
  const supported = typeof WebAssembly === 'object' && WebAssembly.validate(bytes);
  return supported ? new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports : null;
}
