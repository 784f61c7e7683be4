import { kernelBase64 } from './binary.generated';

/** The exports of `assembly/index.ts`, and by name those of each model's and distribution's `assembly.ts`. */
export type KernelModule = { memory: WebAssembly.Memory } & Record<string, Pass>;
export type Pass = (...settings: (number | boolean)[]) => void;

let loaded: KernelModule | null | undefined;

/** Null where the runtime has no WebAssembly SIMD. */
export function kernelModule(): KernelModule | null {
  if (loaded === undefined) loaded = instantiate(kernelBase64) as KernelModule | null;
  return loaded;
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
