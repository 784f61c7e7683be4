import { resolveOptions } from '../../engine';
import type { Backtest, BacktestSettings } from '../../engine/backtest/types';
import { periodAdjective, periodName } from '../../engine/calendar/periods';
import { coverageTable, forecastersOf, SCORES_NOTE, scoreTable } from '../../tables/checks';
import { plural } from '../../text';
import { runBacktest } from '../backtesting';
import { readOneSeries } from '../input';
import { toFitOptions, type Invocation } from '../options/flags';
import { print, progressBar } from '../output';
import { warningList, wrap } from '../text/layout';
import { tableText } from '../text/table';

export async function backtest(
  invocation: Invocation<{ start?: string; short?: boolean; refitEvery?: number }>,
): Promise<void> {
  const { flags } = invocation;
  const options = toFitOptions(flags);
  resolveOptions(options);
  const { series, warnings } = await readOneSeries(invocation);
  const side = flags.short ? 'short' : 'long';
  const settings: BacktestSettings = {
    side,
    strategy: flags.strategy,
    refitEvery: flags.refitEvery,
    onProgress: progressBar('Backtesting'),
  };
  const result = await runBacktest(series, flags.start ?? null, options, settings, invocation);
  result.warnings.push(...warnings);
  await print(flags.json, result, () => backtestText(series.name, result));
}

function backtestText(name: string, result: Backtest): string[] {
  const { period, side, levelUnit } = result;
  const step = periodName(result.daysPerYear);
  const held = levelUnit ? `losing on a ${side === 'long' ? 'fall' : 'rise'}` : `${side} position`;
  const upkeep = result.refitEvery
    ? `fitted anew every ${plural(result.refitEvery, step)}`
    : `updated ${periodAdjective(result.daysPerYear)} by ${result.strategy}`;
  const forecasters = forecastersOf(result);
  return [
    `${name}: ${period.count} one-${step} forecasts, ${period.firstDate} to ${period.lastDate}, each from earlier ${step}s alone\n` +
      `Method ${result.method}, ${upkeep}; ${held}`,
    tableText(coverageTable(forecasters, period, result)) + '\nA p-value under 0.05 rejects the forecast.',
    `${tableText(scoreTable(forecasters))}\n${SCORES_NOTE}`,
    wrap(result.verdict),
    warningList(result.warnings),
  ];
}
