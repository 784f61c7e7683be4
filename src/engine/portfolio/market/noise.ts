import { normalQuantile } from '../../numerics/normal';

const BITS = 10;
let normals: Float64Array | undefined;

/** A normal number for each day, fixed by the name and the day, so that a proxy's past never changes. */
export function noiseOf(name: string): (day: number) => number {
  const table = (normals ??= new Float64Array(1 << BITS).map((_, at) =>
    normalQuantile((at + 0.5) / (1 << BITS)),
  ));
  let key = 0;
  for (let at = 0; at < name.length; at++) key = scramble(key + name.charCodeAt(at));
  return (day) => table[scramble(key ^ scramble(day)) >>> (32 - BITS)];
}

/** The last step of MurmurHash3, in which every bit moves every other. */
function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}
