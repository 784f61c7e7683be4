import type { ModelSpec } from '../types';
import { gammaPrior, inverseGammaPrior, logNormalPrior, normalPrior, type Prior } from './densities';

/** Follows the unit of the returns, so scaling them changes only μ and ω. */
const weak: Prior = (meanSquare) => ({
  mu: normalPrior(0, Math.sqrt(meanSquare)),
  omega: logNormalPrior(Math.log(meanSquare) - 3.5, 2),
  nu: gammaPrior(2, 0.1),
  xi: logNormalPrior(0, 0.5),
});

/** As in Xuan, Maestrini, Chen and Grazian (2023). It assumes returns in percent. */
const paper: Prior = (meanSquare) => ({
  mu: normalPrior(0, Math.sqrt(meanSquare)),
  omega: inverseGammaPrior,
  nu: gammaPrior(1, 1),
  xi: inverseGammaPrior,
});

export const PRIORS: Record<ModelSpec['prior'], Prior> = { weak, paper };
