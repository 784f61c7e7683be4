import { FitError } from '../../errors';
import { setting, words } from '../../findings/words';
import { Random } from '../../numerics/random';
import { moments, mean, variance } from '../../numerics/statistics';
import { cholesky, multiplyLower } from '../../numerics/triangular';
import type { Coordinates } from '../coordinates';
import type { Target } from '../target';
import type { Flow } from '../variational/flow';

const CHAINS = 8;
export const DEFAULT_STEPS = 60_000;
const THINNING = 4;
const TUNING_ROUNDS = 8;
const ACCEPTANCE_GOAL = 0.25;

export interface ChainRun {
  /** Row by row, the chains in turn within each step. */
  draws: Float64Array;
  rHat: number;
  effectiveSampleSize: number;
  converged: boolean;
}

/** Random-walk Metropolis in θ. The chains step together, so that the kernel gets them as one batch. */
class Chains {
  readonly thetas: Float64Array;
  private readonly values = new Float64Array(CHAINS);
  private readonly proposals: Float64Array;
  private readonly proposalValues = new Float64Array(CHAINS);
  private readonly jump: Float64Array;
  private shape: Float64Array;
  private length: number;

  constructor(
    private readonly target: Target,
    guide: Flow,
    private readonly random: Random,
  ) {
    const { size } = target;
    // Starts spread wider than the approximation give R̂ something to find.
    const spread = random.fillNormal(new Float64Array(CHAINS * size)).map((z) => 1.5 * z);
    this.thetas = guide.push(spread).thetas;
    target.evaluate(this.thetas, CHAINS, this.values, null);
    this.proposals = new Float64Array(CHAINS * size);
    this.jump = new Float64Array(size);
    this.shape = guide.scale;
    this.length = 2.38 / Math.sqrt(size);
  }

  /** Returns how many chains moved. */
  step(): number {
    const { thetas, proposals, jump, random, values, proposalValues } = this;
    const size = jump.length;
    for (let row = 0; row < thetas.length; row += size) {
      // Uniform jumps of unit variance serve a random walk as well as normal ones, and cost less.
      for (let k = 0; k < size; k++) jump[k] = this.length * Math.sqrt(12) * (random.uniform() - 0.5);
      multiplyLower(this.shape, jump);
      for (let k = 0; k < size; k++) proposals[row + k] = thetas[row + k] + jump[k];
    }
    this.target.evaluate(proposals, CHAINS, proposalValues, null);
    let moved = 0;
    for (let chain = 0; chain < CHAINS; chain++) {
      if (!(Math.log(random.uniform()) < proposalValues[chain] - values[chain])) continue;
      values[chain] = proposalValues[chain];
      for (let k = chain * size; k < (chain + 1) * size; k++) thetas[k] = proposals[k];
      moved++;
    }
    return moved;
  }

  /** Warms up, fitting the jumps to the spread of the chains. Nothing adapts afterwards. */
  tune(steps: number, onRound: () => void): void {
    const size = this.jump.length;
    const perRound = Math.ceil(steps / TUNING_ROUNDS);
    const visited = new Float64Array(TUNING_ROUNDS * perRound * this.thetas.length);
    for (let round = 0, at = 0; round < TUNING_ROUNDS; round++) {
      let moved = 0;
      for (let step = 0; step < perRound; step++, at += this.thetas.length) {
        moved += this.step();
        visited.set(this.thetas, at);
      }
      this.length *= Math.exp(2 * (moved / (perRound * CHAINS) - ACCEPTANCE_GOAL));
      if (round === TUNING_ROUNDS / 2 && perRound >= 100) {
        this.shape = cholesky(moments(visited.subarray(0, at), size).covariance, size) ?? this.shape;
      }
      onRound();
    }
  }
}

/** `steps` is for each chain, after a warm-up of a tenth as many. */
export function runChains(
  target: Target,
  coordinates: Coordinates,
  guide: Flow,
  settings: { steps: number; seed: number; onProgress?: (fraction: number) => void },
): ChainRun {
  const { steps, onProgress } = settings;
  const chains = new Chains(target, guide, new Random(settings.seed, 'chains'));
  chains.tune(Math.min(steps, DEFAULT_STEPS) / 10, () => onProgress?.(0));
  const thinning = steps < 1000 ? 1 : THINNING * Math.ceil(steps / (4 * DEFAULT_STEPS));
  const kept = Math.floor(steps / thinning);
  const width = chains.thetas.length;
  const draws = new Float64Array(kept * width);
  for (let row = 0; row < kept; row++) {
    for (let step = 0; step < thinning; step++) chains.step();
    coordinates.toDraws(chains.thetas, CHAINS, draws.subarray(row * width));
    if (row % 64 === 0) onProgress?.(row / kept);
  }
  return { draws, ...judge(draws, target.size) };
}

function judge(draws: Float64Array, size: number): Omit<ChainRun, 'draws'> {
  const length = draws.length / (CHAINS * size);
  const results = Array.from({ length: size }, (_, parameter) =>
    diagnoseChains(
      Array.from({ length: CHAINS }, (_, chain) =>
        new Float64Array(length).map((_, step) => draws[(step * CHAINS + chain) * size + parameter]),
      ),
    ),
  );
  const rHat = Math.max(...results.map((result) => result.rHat));
  const effectiveSampleSize = Math.min(...results.map((result) => result.effectiveSampleSize));
  if (!Number.isFinite(rHat)) {
    throw new FitError(
      'stuck',
      words`The MCMC chains never moved. Raise ${setting('iterations')}, or use a simpler model.`,
    );
  }
  return { rHat, effectiveSampleSize, converged: rHat < 1.01 && effectiveSampleSize >= 400 };
}

/** Split R̂ and effective sample size of one quantity, as in Gelman and others, Bayesian Data Analysis, 3rd edition. */
export function diagnoseChains(chains: Float64Array[]): { rHat: number; effectiveSampleSize: number } {
  const length = Math.floor(chains[0].length / 2);
  const halves = chains.flatMap((chain) => [chain.subarray(0, length), chain.subarray(-length)]);
  const within = mean(halves.map(variance));
  const pooled = (within * (length - 1)) / length + variance(halves.map(mean));
  const correlation = (lag: number): number => {
    let squares = 0;
    for (const half of halves) {
      for (let step = lag; step < length; step++) squares += (half[step] - half[step - lag]) ** 2;
    }
    return 1 - squares / (halves.length * (length - lag) * 2 * pooled);
  };
  // Geyer's rule: add pairs of autocorrelations while they stay positive and keep falling.
  let time = -1;
  let previous = Infinity;
  for (let lag = 0; lag + 1 < Math.min(length, LONGEST_LAG); lag += 2) {
    previous = Math.min(previous, correlation(lag) + correlation(lag + 1));
    if (!(previous > 0)) break;
    time += 2 * previous;
  }
  return {
    rHat: Math.sqrt(pooled / within),
    effectiveSampleSize: (halves.length * length) / Math.max(time, 1),
  };
}

/** Chains still correlated at this lag fail on R̂, so adding up more would only cost time. */
const LONGEST_LAG = 1000;
