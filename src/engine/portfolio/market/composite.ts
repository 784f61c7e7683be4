// DCC's weights by composite likelihood (Pakel, Shephard, Sheppard and Engle): the sum of pairs' normal likelihoods.
import type { Dcc } from './dcc';
import type { Factor } from './factor';
import { COPIES } from './target';

/** More pairs hardly move two parameters. */
const MOST_PAIRS = 120;
const MOST_STEPS = 25;
/** A step that promises the log likelihood less than this moves a and b by a small part of their errors. */
const SMALLEST_GAIN = 0.02;
const SMALLEST_A = 0.0005;
const LARGEST_A = 0.2;
const LARGEST_PERSISTENCE = 0.999;
/** Where the fit starts, and the centre of a weak prior that settles what a short or steady pair leaves open. */
const USUAL = { a: 0.02, persistence: 0.98 };
const PRIOR_PRECISION = 1 / 0.03 ** 2;

type Pair = [first: number, second: number, target: number];

/** The log likelihood, with its gradient and Fisher information in a and b. */
interface Score {
  value: number;
  ga: number;
  gb: number;
  aa: number;
  ab: number;
  bb: number;
}

/** A diagonal entry's root, and the derivatives of that root's logarithm, before each day. */
interface Diagonal {
  root: Float64Array;
  byA: Float64Array;
  byB: Float64Array;
}

export function fitDcc(margins: Factor[], target: Float64Array, known: number): Dcc {
  const pairs = pairsOf(target, margins.length);
  const diagonals = new Map<number, Diagonal>();
  const blank = (): Float64Array => new Float64Array(known + 1);
  for (const [i, j] of pairs)
    for (const index of [i, j])
      if (!diagonals.has(index)) diagonals.set(index, { root: blank(), byA: blank(), byB: blank() });
  const scoreAt = (dcc: Dcc): Score => {
    const score = priorScore(dcc);
    for (const [index, diagonal] of diagonals) fillDiagonal(diagonal, margins[index], dcc);
    for (const [i, j, correlation] of pairs)
      addPair(
        score,
        margins[i],
        margins[j],
        diagonals.get(i) as Diagonal,
        diagonals.get(j) as Diagonal,
        correlation,
        dcc,
      );
    return score;
  };
  let best: Dcc = { a: USUAL.a, b: USUAL.persistence - USUAL.a };
  let score = scoreAt(best);
  for (let step = 0, length = 1; step < MOST_STEPS; step++) {
    const next = stepFrom(best, score, length);
    if (!(score.ga * (next.a - best.a) + score.gb * (next.b - best.b) > SMALLEST_GAIN)) break;
    const tried = scoreAt(next);
    if (tried.value > score.value) [best, score, length] = [next, tried, Math.min(1, 2 * length)];
    else length /= 3;
  }
  return best;
}

/** Neighbours round a ring, then those two apart and so on; of a large book, some at even steps. */
function pairsOf(target: Float64Array, size: number): Pair[] {
  const pairs: Pair[] = [];
  const stride = Math.ceil(size / MOST_PAIRS);
  for (let gap = 1; 2 * gap <= size && pairs.length + size / stride <= MOST_PAIRS + 1; gap++) {
    for (let i = 0; i < (2 * gap === size ? gap : size); i += stride) {
      const j = (i + gap) % size;
      if (Math.abs(target[i * size + j]) <= COPIES) pairs.push([i, j, target[i * size + j]]);
    }
  }
  return pairs;
}

/** Fisher scoring, kept within bounds. Against the bound on a + b, it goes along it. */
function stepFrom({ a, b }: Dcc, { ga, gb, aa, ab, bb }: Score, length: number): Dcc {
  const determinant = aa * bb - ab * ab;
  let da = (length * (bb * ga - ab * gb)) / determinant;
  let db = (length * (aa * gb - ab * ga)) / determinant;
  const room = (LARGEST_PERSISTENCE - a - b) * 0.8;
  if (da + db > room) {
    da = (length * (ga - gb) - room * (ab - bb)) / (aa - 2 * ab + bb);
    db = room - da;
  }
  const nextA = Math.max(SMALLEST_A, a / 10, Math.min(LARGEST_A, a + da));
  return { a: nextA, b: Math.max(0, a + b + da + db - nextA) };
}

function priorScore({ a, b }: Dcc): Score {
  const [offA, offSum] = [a - USUAL.a, a + b - USUAL.persistence];
  const k = PRIOR_PRECISION;
  return {
    value: -0.5 * k * (offA ** 2 + offSum ** 2),
    ga: -k * (offA + offSum),
    gb: -k * offSum,
    aa: 2 * k,
    ab: k,
    bb: k,
  };
}

function fillDiagonal({ root, byA, byB }: Diagonal, { shocks, open }: Factor, { a, b }: Dcc): void {
  for (let t = 0, q = 1, qa = 0, qb = 0; t < root.length; t++) {
    root[t] = Math.sqrt(q);
    byA[t] = (0.5 * qa) / q;
    byB[t] = (0.5 * qb) / q;
    if (t + 1 === root.length || !open[t]) continue;
    const square = shocks[t] * shocks[t];
    qa = square - 1 + b * qa;
    qb = q - 1 + b * qb;
    q = 1 - a - b + a * square + b * q;
  }
}

function addPair(
  score: Score,
  x: Factor,
  y: Factor,
  dx: Diagonal,
  dy: Diagonal,
  target: number,
  { a, b }: Dcc,
): void {
  let { value, ga, gb, aa, ab, bb } = score;
  // The correlation and its derivatives; and a product of determinants, whose logarithm is taken now and then.
  let r = target;
  let ra = 0;
  let rb = 0;
  let product = 1;
  for (let t = 0; t + 1 < dx.root.length; t++) {
    if (!(x.open[t] & y.open[t])) continue;
    const u = x.shocks[t];
    const v = y.shocks[t];
    const cross = u * v;
    if (x.shown[t] > 0 && y.shown[t] > 0) {
      const determinant = Math.max(1e-9, 1 - r * r);
      const inverse = 1 / determinant;
      const distance = (u * u + v * v - 2 * r * cross) * inverse;
      const slope = (r + cross - r * distance) * inverse;
      const information = (1 + r * r) * inverse * inverse;
      value -= 0.5 * distance;
      product *= determinant;
      if (product < 1e-200) {
        value -= 0.5 * Math.log(product);
        product = 1;
      }
      ga += slope * ra;
      gb += slope * rb;
      aa += information * ra * ra;
      ab += information * ra * rb;
      bb += information * rb * rb;
    }
    const roots = dx.root[t] * dy.root[t];
    const q = r * roots;
    const qa = cross - target + b * (ra + r * (dx.byA[t] + dy.byA[t])) * roots;
    const qb = q - target + b * (rb + r * (dx.byB[t] + dy.byB[t])) * roots;
    const scale = 1 / (dx.root[t + 1] * dy.root[t + 1]);
    r = ((1 - a - b) * target + a * cross + b * q) * scale;
    ra = qa * scale - r * (dx.byA[t + 1] + dy.byA[t + 1]);
    rb = qb * scale - r * (dx.byB[t + 1] + dy.byB[t + 1]);
  }
  Object.assign(score, { value: value - 0.5 * Math.log(product), ga, gb, aa, ab, bb });
}
