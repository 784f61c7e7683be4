// The two loops that visit every pair of series on every day. Their lanes run across pairs.
import { AHEAD, BLOCK, FIELDS, KEEP, OPEN, SHOCK, TRADED, UNUSUAL } from '../layout';

const ROW = BLOCK * 8;
const DAY = FIELDS * ROW;

function lanes(at: usize, field: i32, vector: i32): v128 {
  return v128.load(at + field * ROW + vector * 16);
}

function one(at: usize, field: i32): v128 {
  return v128.load64_splat(at + field * ROW);
}

function plusProduct(sum: v128, x: v128, y: v128): v128 {
  return f64x2.add(sum, f64x2.mul(x, y));
}

function weighted(at: usize, field: i32, q0: v128, q1: v128, q2: v128, q3: v128): v128 {
  return f64x2.add(
    plusProduct(f64x2.mul(lanes(at, field, 0), q0), lanes(at, field, 1), q1),
    plusProduct(f64x2.mul(lanes(at, field, 2), q2), lanes(at, field, 3), q3),
  );
}

function moved(q: v128, constant: v128, b: v128, shock: v128, at: usize, vector: i32): v128 {
  return plusProduct(plusProduct(constant, shock, lanes(at, SHOCK, vector)), b, q);
}

function movedIfOpen(q: v128, constant: v128, b: v128, own: usize, at: usize, vector: i32): v128 {
  return v128.bitselect(
    moved(q, constant, b, one(own, SHOCK), at, vector),
    f64x2.mul(q, f64x2.mul(one(own, KEEP), lanes(at, KEEP, vector))),
    f64x2.eq(f64x2.mul(one(own, OPEN), lanes(at, OPEN, vector)), f64x2.splat(1)),
  );
}

/**
 * Takes the lower blocks of Q through some days. `constants` is (1 − a − b) times the target. Each day of `sums` has
 * three vectors: the variance among ordinary pairs, and among the rest as forecast and as traded.
 */
export function sweep(
  blocks: usize,
  days: usize,
  decay: f64,
  data: usize,
  constants: usize,
  matrix: usize,
  sums: usize,
): void {
  const b = f64x2.splat(decay);
  for (let column: usize = 0; column < blocks; column++) {
    for (let row = column * BLOCK; row < blocks * BLOCK; row++) {
      const entry = (row * blocks + column) * ROW;
      // A block on the diagonal holds each of its pairs twice already.
      const twice = f64x2.splat(row / BLOCK == column ? 1 : 2);
      const c0 = lanes(constants + entry, 0, 0),
        c1 = lanes(constants + entry, 0, 1);
      const c2 = lanes(constants + entry, 0, 2),
        c3 = lanes(constants + entry, 0, 3);
      let q0 = lanes(matrix + entry, 0, 0),
        q1 = lanes(matrix + entry, 0, 1);
      let q2 = lanes(matrix + entry, 0, 2),
        q3 = lanes(matrix + entry, 0, 3);
      let ownBlock = data + (row / BLOCK) * days * DAY;
      let at = data + column * days * DAY;
      for (let sum = sums; sum < sums + days * 48; sum += 48, at += DAY, ownBlock += DAY) {
        const own = ownBlock + (row % BLOCK) * 8;
        const ahead = f64x2.mul(f64x2.mul(twice, one(own, AHEAD)), weighted(at, AHEAD, q0, q1, q2, q3));
        if ((load<u64>(at + UNUSUAL * ROW) | load<u64>(ownBlock + UNUSUAL * ROW)) == 0) {
          v128.store(sum, f64x2.add(v128.load(sum), ahead));
          const shock = one(own, SHOCK);
          q0 = moved(q0, c0, b, shock, at, 0);
          q1 = moved(q1, c1, b, shock, at, 1);
          q2 = moved(q2, c2, b, shock, at, 2);
          q3 = moved(q3, c3, b, shock, at, 3);
        } else {
          const traded = f64x2.mul(f64x2.mul(twice, one(own, TRADED)), weighted(at, TRADED, q0, q1, q2, q3));
          v128.store(sum + 16, f64x2.add(v128.load(sum + 16), ahead));
          v128.store(sum + 32, f64x2.add(v128.load(sum + 32), traded));
          q0 = movedIfOpen(q0, c0, b, own, at, 0);
          q1 = movedIfOpen(q1, c1, b, own, at, 1);
          q2 = movedIfOpen(q2, c2, b, own, at, 2);
          q3 = movedIfOpen(q3, c3, b, own, at, 3);
        }
      }
      v128.store(matrix + entry, q0);
      v128.store(matrix + entry + 16, q1);
      v128.store(matrix + entry + 32, q2);
      v128.store(matrix + entry + 48, q3);
    }
  }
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
        const x = one(own, 0),
          y = one(own + 8, 0);
        const v0 = lanes(at, 0, 0),
          v1 = lanes(at, 0, 1),
          v2 = lanes(at, 0, 2),
          v3 = lanes(at, 0, 3);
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
