export { backtestChart } from './backtest';
export { forecastChart } from './forecast';
export { ledgerChart, parameterHistoryChart } from './ledger';
export { modelStroke, newsImpactChart, overlayChart, qqChart } from './models';
export { pastForecastsChart } from './past-forecasts';
export { densityChart, pairChart, traceChart } from './posterior';
export { DARK, FONT_FAMILY, LIGHT, type ChartStyle } from './style';
