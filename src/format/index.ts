export { figuresOf, shareOfPosition, type Figures, type SeriesKind } from './figures';
export { createFormat, MISSING, type Format } from './locale';
export { parameterSymbol } from './parameters';
export { unitLabel, unitScale, type VolatilityUnit } from './units';
