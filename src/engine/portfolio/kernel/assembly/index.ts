// The loop that visits every pair of series on every day. Its lanes run across pairs.
import { BLOCK } from '../layout';

const ROW = BLOCK * 8;

function lanes(at: usize, vector: i32): v128 {
  return v128.load(at + vector * 16);
}

function one(at: usize): v128 {
  return v128.load64_splat(at);
}

function plusProduct(sum: v128, x: v128, y: v128): v128 {
  return f64x2.add(sum, f64x2.mul(x, y));
}

function addTo(at: usize, s0: v128, s1: v128, s2: v128, s3: v128): void {
  v128.store(at, f64x2.add(v128.load(at), s0));
  v128.store(at + 16, f64x2.add(v128.load(at + 16), s1));
  v128.store(at + 32, f64x2.add(v128.load(at + 32), s2));
  v128.store(at + 48, f64x2.add(v128.load(at + 48), s3));
}

/** Adds each pair's products over some days to the lower blocks of `matrix`, two rows at a time. A day is one row. */
export function products(blocks: usize, days: usize, data: usize, matrix: usize): void {
  for (let column: usize = 0; column < blocks; column++) {
    for (let row = column * BLOCK; row < blocks * BLOCK; row += 2) {
      let s0 = f64x2.splat(0),
        s1 = s0,
        s2 = s0,
        s3 = s0,
        t0 = s0,
        t1 = s0,
        t2 = s0,
        t3 = s0;
      let own = data + (row / BLOCK) * days * ROW + (row % BLOCK) * 8;
      const first = data + column * days * ROW;
      for (let at = first; at < first + days * ROW; at += ROW, own += ROW) {
        const x = one(own),
          y = one(own + 8);
        const v0 = lanes(at, 0),
          v1 = lanes(at, 1),
          v2 = lanes(at, 2),
          v3 = lanes(at, 3);
        s0 = plusProduct(s0, x, v0);
        s1 = plusProduct(s1, x, v1);
        s2 = plusProduct(s2, x, v2);
        s3 = plusProduct(s3, x, v3);
        t0 = plusProduct(t0, y, v0);
        t1 = plusProduct(t1, y, v1);
        t2 = plusProduct(t2, y, v2);
        t3 = plusProduct(t3, y, v3);
      }
      addTo(matrix + (row * blocks + column) * ROW, s0, s1, s2, s3);
      addTo(matrix + ((row + 1) * blocks + column) * ROW, t0, t1, t2, t3);
    }
  }
}
