import type { Band, Forecast } from '../forecast/types';
import type { Estimate } from '../posterior/types';
import type { RiskFigure } from '../risk/types';
import type { LevelUnit, MethodName, MethodSpec, ModelSpec, Quality, StepKind, Warning } from '../types';

export interface Fit {
  series: {
    name: string;
    count: number;
    firstDate: string | null;
    lastDate: string | null;
    levelUnit?: LevelUnit;
  };
  model: ModelSpec;
  /** What `auto` chose and why, in a sentence. Null for any other model. */
  choice: string | null;
  method: MethodName;
  converged: boolean;
  /** In the order mu, omega, alpha, alpha2…, gamma, beta, beta2…, nu, xi. */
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
