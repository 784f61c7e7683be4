export { backtestChart } from './backtest';
export { forecastChart } from './forecast';
export { ledgerChart, parameterHistoryChart, STEP_LABELS } from './ledger';
export { modelStroke, newsImpactChart, overlayChart, qqChart } from './models';
export { densityChart, pairChart, traceChart } from './posterior';
export { DARK, FONT_FAMILY, LIGHT, type ChartStyle } from './style';
