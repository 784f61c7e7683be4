export { figuresOf, type Figures } from './figures';
export { createFormat, MISSING, type Format } from './locale';
export { inPeriod, measureOf, shareOfPosition, type SeriesKind } from './measure';
export { parameterSymbol } from './parameters';
export { unitScale, type VolatilityUnit } from './units';
