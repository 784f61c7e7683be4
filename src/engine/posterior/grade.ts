import type { PosteriorView } from './types';

/** Grades a posterior by the least overlap of its densities with the exact ones, in percent, however that was measured. */
export const gradeAccuracy = (least: number): PosteriorView['verdict']['grade'] =>
  least >= 92 ? 'good' : least >= 80 ? 'fair' : 'poor';
