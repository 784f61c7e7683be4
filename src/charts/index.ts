export { backtestChart } from './backtest';
export { forecastChart } from './forecast';
export { ledgerChart, parameterHistoryChart, STEP_LABELS } from './ledger';
export { modelStroke, newsImpactChart, overlayChart, qqChart } from './models';
export { pastForecastsChart } from './past-forecasts';
export { densityChart, pairChart, traceChart } from './posterior';
export { DARK, DOUBT_BAND, FONT_FAMILY, LIGHT, REALISED_RANGE, type ChartStyle } from './style';
