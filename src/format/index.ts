export { figuresOf, type Figures } from './figures';
export { createFormat, MISSING, type Format } from './locale';
export {
  inPeriod,
  measureOf,
  shareOfPosition,
  unitScale,
  type SeriesKind,
  type VolatilityUnit,
} from './measure';
export { parameterSymbol } from './parameters';
