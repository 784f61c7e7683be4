import { kernelBase64 } from './binary.generated';

export type VariancePass = (days: number, count: number) => void;
export type LawPass = (days: number, from: number, count: number, pair: number, slopes: boolean) => void;

/** What `assembly/index.ts` exports. */
export interface KernelModule {
  memory: WebAssembly.Memory;
  filterSymmetric: VariancePass;
  differentiateSymmetric: VariancePass;
  filterGeneral: VariancePass;
  differentiateGeneral: VariancePass;
  filterHigherOrder: VariancePass;
  differentiateHigherOrder: VariancePass;
  normalPass: LawPass;
  studentPass: LawPass;
  skewPass: LawPass;
}

let loaded: KernelModule | null | undefined;

/** Null where the runtime has no WebAssembly SIMD. */
export function kernelModule(): KernelModule | null {
  if (loaded === undefined) {
    const bytes = Uint8Array.from(atob(kernelBase64), (character) => character.charCodeAt(0));
    const supported = typeof WebAssembly === 'object' && WebAssembly.validate(bytes);
    loaded = supported
      ? (new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as KernelModule)
      : null;
  }
  return loaded;
}
