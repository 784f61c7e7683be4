import type { Remedy, Setting } from './types';

export type Repair = Exclude<Remedy, Setting>;

const FRACTIONS: Record<string, string> = { '1.250': '5:4', '1.333': '4:3', '1.500': '3:2', '1.667': '5:3' };

export const isRepair = (remedy: Remedy): remedy is Repair => remedy.kind !== 'set';

/** "4:3 split", "1:10 reverse split". */
export function splitName(ratio: number): string {
  const short = (value: number): number => Number(value.toPrecision(4));
  if (ratio < 1) return `1:${short(1 / ratio)} reverse split`;
  return `${FRACTIONS[ratio.toFixed(3)] ?? `${short(ratio)}:1`} split`;
}

export function repairInWords(repair: Repair): string {
  return repair.kind === 'split'
    ? `The values before ${repair.date} are adjusted for the ${splitName(repair.ratio)} of that day.`
    : `The value of ${repair.date} is left out.`;
}
