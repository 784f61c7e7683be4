import { periodOf } from '../../engine/calendar/periods';
import { inFlags } from '../../findings/wording/flags';
import { distinct } from '../../imports/doubts';
import { applySelection } from '../../imports/returns';
import { seriesWarnings } from '../../imports/quality';
import type { ImportedSeries, ReadOptions } from '../../imports/types';
import { chooseSeries, readInput } from '../input';
import { toSelection, type Invocation } from '../options/flags';
import { print } from '../output';
import { significant } from '../text/numbers';
import { bullets, table, warningList } from '../text/layout';

type Inspected = Omit<ImportedSeries, 'warnings'>;

export async function inspect(invocation: Invocation): Promise<void> {
  const { flags } = invocation;
  const input = await readInput(invocation);
  const selection = toSelection(flags);
  const one = flags.series === undefined ? null : chooseSeries(input, flags);
  const series = (one ? [one] : input.series).map((each): Inspected => {
    const { name, kind, unit, returns } = each;
    return { name, kind, unit, ...(returns && { returns }), ...applySelection(each, selection) };
  });
  const ofSeries = new Set(input.series.flatMap((each) => each.warnings));
  const warnings = distinct([
    ...input.warnings.filter((warning) => !ofSeries.has(warning)),
    ...(one ? [one] : input.series).flatMap((each) => seriesWarnings(each, selection)),
  ]);
  const refused = one ? [] : input.refused;
  await print(flags.json, { series, warnings, refused, choices: input.choices }, () => [
    `${input.label}: ${series.length} series${describeChoices(input.choices)}`,
    seriesTable(series),
    bullets('Cannot be used', refused.map(inFlags)),
    warningList(warnings),
  ]);
}

const UNITS = { percent: 'percent', decimal: 'decimal', 'basis-points': 'basis points', plain: '' };

function describeValues({ kind, unit, returns, dates }: Inspected): string {
  const period = periodOf(dates);
  const noun = kind === 'return' && returns ? `${returns} returns` : `${kind}s`;
  const details = [unit && UNITS[unit], period !== 'day' && `${period}ly`].filter(Boolean);
  return details.length > 0 ? `${noun} (${details.join(', ')})` : noun;
}

function describeChoices({ sheet, encoding, separator, decimal, dateOrder }: ReadOptions): string {
  const parts = Object.entries({ sheet, encoding, separator, decimal, 'date order': dateOrder });
  const known = parts.filter(([, value]) => value !== undefined).map(([name, value]) => `${name} ${value}`);
  return known.length > 0 ? `\nRead with ${known.join(', ')}` : '';
}

function seriesTable(series: Inspected[]): string {
  return table(
    ['<Series', '<Holds', 'Values', '<From', '<To', 'First', 'Last'],
    series.map(({ name, dates, values }, index) => [
      name,
      describeValues(series[index]),
      String(values.length),
      dates?.[0] ?? 'undated',
      dates?.at(-1) ?? '',
      ...[values[0], values[values.length - 1]].map((value) => String(Number(significant(value, 8)))),
    ]),
  );
}
