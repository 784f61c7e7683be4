// The library. What is exported here keeps working in later releases.
export { backtest } from './engine/backtest';
export type { Backtest, BacktestSettings } from './engine/backtest/types';
export { diagnose } from './engine/diagnostics';
export type { Diagnostics } from './engine/diagnostics/types';
export {
  checkAgainstMcmc,
  computeRisk,
  drawParameters,
  fit,
  FitError,
  fitPosterior,
  InputError,
  simulate,
  summarise,
  updatePosterior,
  whatIf,
} from './engine';
export type { SimulationParameters } from './engine/models/simulate';
export { compare } from './engine/comparison/compare';
export type { Comparison } from './engine/comparison/types';
export type { Band } from './engine/forecast/types';
export type { Agreement } from './engine/posterior/types';
export type { RiskDetail, RiskRequest, WhatIf } from './engine/risk/types';
export type { Fit } from './engine/summary/types';
export type { FitOptions, FitProgress, Posterior, ReturnSeries, Strategy, Warning } from './engine/types';
export { readPriceFile } from './imports';
export { toReturns } from './imports/returns';
export { sampleSeries } from './imports/sample';
export type { ImportedSeries, ImportResult, ReadOptions, Selection } from './imports/types';
