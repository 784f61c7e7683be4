import { resolveOptions } from '../../engine';
import type { Assessment, Backtest, BacktestSettings } from '../../engine/backtest/types';
import { periodAdjective, periodName } from '../../engine/calendar/periods';
import { modelLabel } from '../../engine/labels';
import { plural } from '../../text';
import { runBacktest } from '../backtesting';
import { readOneSeries } from '../input';
import { toFitOptions, type Invocation } from '../options/flags';
import { print, progressBar } from '../output';
import { table, warningList, wrap } from '../text/layout';
import { fixed, level, pValue } from '../text/numbers';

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
  const result = await runBacktest(series, flags.start ?? null, options, settings, {
    workerScript: invocation.workerScript,
    jobs: flags.jobs,
  });
  result.warnings.push(...warnings);
  await print(flags.json, result, () => backtestText(series.name, result));
}

function backtestText(name: string, result: Backtest): string[] {
  const { period, side, levelUnit, headline } = result;
  const step = periodName(result.daysPerYear);
  const held = levelUnit ? `losing on a ${side === 'long' ? 'fall' : 'rise'}` : `${side} position`;
  const upkeep = result.refitEvery
    ? `fitted anew every ${plural(result.refitEvery, step)}`
    : `updated ${periodAdjective(result.daysPerYear)} by ${result.strategy}`;
  const methods: (Assessment & { label: string })[] = [
    { ...result, label: modelLabel(result.model) },
    ...result.baselines,
  ];
  return [
    `${name}: ${period.count} one-${step} forecasts, ${period.firstDate} to ${period.lastDate}, each from earlier ${step}s alone\n` +
      `Method ${result.method}, ${upkeep}; ${held}`,
    table(
      [
        '<Forecast',
        'Level',
        'Exceptions',
        'Expected',
        'Kupiec',
        'Independence',
        'Cond. cover',
        'ES test',
        `<Basel, last ${headline.days}`,
      ],
      methods.flatMap(({ label, levels }) =>
        levels.map((row, i) => [
          i === 0 ? label : '',
          level(row.level),
          String(row.exceptions),
          fixed(row.expected, 1),
          pValue(row.kupiec.p),
          row.independence.testable ? pValue(row.independence.p) : 'not testable',
          pValue(row.conditionalCoverage.p),
          pValue(row.expectedShortfall.p),
          `${row.recent.zone} (${row.recent.exceptions})`,
        ]),
      ),
    ) + '\nThe tests are given as p-values: one under 0.05 rejects the forecast.',
    table(
      ['<Forecast', 'QLIKE (lower is better)', 'Log score (higher is better)'],
      methods.map(({ label, scores }) => [label, fixed(scores.qlike, 4), fixed(scores.logScore, 4)]),
    ),
    wrap(result.verdict),
    warningList(result.warnings),
  ];
}
