// The library. What is exported here keeps working in later releases.
import * as engine from './engine';
import { diagnose as diagnoseFit } from './engine/diagnostics';
import { onFittedDays } from './imports/kept-posteriors';

export { backtest } from './engine/backtest';
export type { Backtest, BacktestSettings } from './engine/backtest/types';
export type { Diagnostics } from './engine/diagnostics/types';
export { fit, FitError, InputError, simulate } from './engine';
export type { SimulationParameters } from './engine/models/simulate';
export { compare } from './engine/comparison/compare';
export type { Comparison, ForecastRecord } from './engine/comparison/types';
export { parseOptionSymbol } from './engine/contracts/option/symbol';
export type { CurveRisk, Greeks, KeyRate, OptionsSummary } from './engine/contracts/results';
export type { Band, PastForecast, Term } from './engine/forecast/types';
export type { FundRisk, FundSettings, Limit, LimitCheck, TreeNode } from './engine/fund/types';
export { backtestBook, portfolio, prepareBook } from './engine/portfolio';
export type { Mapping, NameMatch, NotModelled } from './engine/portfolio/matching/types';
export type {
  Allocation,
  AllocationRequest,
  Book,
  BookBacktest,
  BookRisk,
  BookState,
  Hedge,
  Instrument,
  Portfolio,
  PortfolioBook,
  PortfolioRequest,
  Position,
  PreparedBook,
  Scenario,
  Shock,
  TradeRisk,
} from './engine/portfolio/types';
export type { Agreement } from './engine/posterior/types';
export type { RiskDetail, RiskRequest, WhatIf } from './engine/risk/types';
export type { Fit } from './engine/summary/types';
export type {
  FitOptions,
  FitProgress,
  InputName,
  Posterior,
  ReturnSeries,
  SeriesInputs,
  Strategy,
  Warning,
} from './engine/types';
export type { Remedy, Severity } from './engine/findings/types';
export { assessFit } from './findings/assess';
export { fitInstrument } from './findings/instrument';
export { readPriceFile } from './imports';
export { fitPosterior, toReturns, updatePosterior } from './imports/kept-posteriors';
export { readPositions } from './imports/positions';
export type { PositionsFile, PositionsOptions } from './imports/positions/types';
export { sampleSeries } from './imports/sample';
export type { ImportedSeries, ImportResult, ReadOptions, ReturnsOptions, Selection } from './imports/types';
export { changeByGroup, isActualException, isException, recordedBacktest } from './engine/portfolio/ledger';
export type { BookLedgerRow, RecordedBacktest, SignOff } from './engine/portfolio/ledger';
export type { BookDetail, BookRow, RunDetail } from './workspace/books/types';
export { openWorkspace, type BookOptions, type OpenWorkspace } from './workspace/library';

export const checkAgainstMcmc = onFittedDays(engine.checkAgainstMcmc);
export const computeRisk = onFittedDays(engine.computeRisk);
export const drawParameters = onFittedDays(engine.drawParameters);
export const pastForecasts = onFittedDays(engine.pastForecasts);
export const summarise = onFittedDays(engine.summarise);
export const whatIf = onFittedDays(engine.whatIf);
export const diagnose = onFittedDays(diagnoseFit);
