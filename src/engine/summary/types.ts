import type { Band, Forecast } from '../forecast/types';
import type { Estimate } from '../posterior/types';
import type { HeldRisk, RiskFigure } from '../risk/types';
import type {
  InputName,
  LevelUnit,
  MethodName,
  MethodSpec,
  ModelSpec,
  Quality,
  StepKind,
  Warning,
} from '../types';

export interface Fit {
  series: {
    name: string;
    count: number;
    firstDate: string | null;
    lastDate: string | null;
    levelUnit?: LevelUnit;
  };
  model: ModelSpec;
  /** What `auto` chose and why, and what it read. Null for any other model. */
  choice: string | null;
  inputs: ('close' | InputName)[];
  method: MethodName;
  converged: boolean;
  /** In the order of the mean's, the variance's from omega, and the distribution's. */
  parameters: Record<string, Estimate>;
  logLikelihood: number;
  aic: number;
  bic: number;
  forecast: Forecast;
  risk: RiskFigure[];
  quality: Quality;
  provenance: { dataHash: string; version: string; settings: MethodSpec };
  timing: { fitMs: number };
  kernel: 'simd' | 'plain';
  warnings: Warning[];
}

/** What was known at one day's close. */
export interface DaySnapshot {
  asOf: string | null;
  strategy: StepKind;
  converged: boolean;
  /** For the next day. */
  volatility: Band;
  risk: RiskFigure[];
  parameters: Record<string, Estimate>;
}

export interface DaySummary extends DaySnapshot, Pick<Fit, 'choice' | 'warnings'> {
  daysPerYear: number;
  /** Of the side and the position that are held, over one day at 0.99. */
  held: HeldRisk;
}
