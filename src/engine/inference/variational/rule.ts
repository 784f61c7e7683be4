import { evenNormals } from '../../numerics/even-normals';
import { memoised } from '../../numerics/memo';
import { Random } from '../../numerics/random';
import { dot } from '../../numerics/triangular';

/** Fixed, weighted draws that stand for the standard normal. */
export interface Rule {
  /** Row by row, and an even number of them. */
  points: Float64Array;
  weights: Float64Array;
}

/** In fewer dimensions Stroud's corners lie too far out, so a rule of this many is projected down. */
const FEWEST_DIMENSIONS = 5;

/**
 * Stroud's rule of degree five, turned by random rotations: points on the axes and at the corners of a
 * cube, which match every moment of the normal up to the fifth. Enough copies are taken for `least` points.
 */
export const cubatureRule = memoised((size: number, least: number, seed: number): Rule => {
  const space = Math.max(size, FEWEST_DIMENSIONS);
  const corners = cornerSigns(space);
  const copies = Math.max(1, Math.ceil(least / (2 * space + corners.length)));
  const random = new Random(seed, 'rule');
  const points: number[] = [];
  const weights: number[] = [];
  for (let copy = 0; copy < copies; copy++) {
    const frame = orthonormalRows(size, space, random);
    for (let axis = 0; axis < 2 * space; axis++) {
      const radius = (axis % 2 ? -1 : 1) * Math.sqrt((space + 2) / 2);
      points.push(...frame.map((row) => radius * row[axis >> 1]));
      weights.push(4 / (space + 2) ** 2 / copies);
    }
    for (const signs of corners) {
      points.push(...frame.map((row) => Math.sqrt((space + 2) / (space - 2)) * dot(row, signs)));
      weights.push(((space - 2) / (space + 2)) ** 2 / corners.length / copies);
    }
  }
  return { points: new Float64Array(points), weights: new Float64Array(weights) };
});

const POINTS_PER_DIMENSION = 4;

/** Equally weighted points that match the normal's moments up to the third. They grow only in line with the dimensions. */
export const evenRule = memoised((size: number, least: number, seed: number): Rule => {
  const count = 4 * Math.ceil(Math.max(POINTS_PER_DIMENSION * size, least) / 4);
  return { points: evenNormals(size, count, seed), weights: new Float64Array(count).fill(1 / count) };
});

function orthonormalRows(count: number, length: number, random: Random): Float64Array[] {
  const rows: Float64Array[] = [];
  while (rows.length < count) {
    const row = random.fillNormal(new Float64Array(length));
    for (const earlier of rows) {
      const overlap = dot(row, earlier);
      earlier.forEach((entry, index) => (row[index] -= overlap * entry));
    }
    const norm = Math.sqrt(dot(row, row));
    rows.push(row.map((entry) => entry / norm));
  }
  return rows;
}

/**
 * A fraction of the cube's corners in which every product of up to five distinct signs averages zero.
 * Each sign is the parity of a corner's number under a mask; the masks have odd weight, and no four cancel.
 */
function cornerSigns(space: number): Float64Array[] {
  const masks: number[] = [];
  const taken = new Set<number>();
  for (let mask = 1; masks.length < space; mask++) {
    if (!parity(mask) || taken.has(mask)) continue;
    for (const first of masks) for (const second of masks) taken.add(first ^ second ^ mask);
    masks.push(mask);
  }
  const count = 2 ** (32 - Math.clz32(masks[space - 1]));
  return Array.from({ length: count }, (_, corner) =>
    Float64Array.from(masks, (mask) => 1 - 2 * parity(corner & mask)),
  );
}

function parity(bits: number): number {
  return bits ? 1 - parity(bits & (bits - 1)) : 0;
}
