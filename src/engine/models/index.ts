import type { ModelSpec } from '../types';
import { garch } from './garch';
import { gjr } from './gjr';
import type { VarianceModel } from './types';

export const VARIANCE_MODELS: Record<ModelSpec['variance'], VarianceModel> = {
  garch,
  gjr,
  auto: gjr,
  component: gjr,
  egarch: gjr,
  aparch: gjr,
};
