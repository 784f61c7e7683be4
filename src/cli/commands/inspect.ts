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
    const { name, kind, unit } = each;
    return { name, kind, unit, ...applySelection(each, selection) };
  });
  const corrected = one ?? (selection.corrections?.length && series.length === 1 ? input.series[0] : null);
  const warnings = corrected ? seriesWarnings(corrected, selection) : input.warnings;
  const refused = one ? [] : input.refused;
  await print(flags.json, { series, warnings, refused, choices: input.choices }, () => [
    `${input.label}: ${series.length} series${describeChoices(input.choices)}`,
    seriesTable(series),
    bullets(
      'Cannot be used',
      refused.map(({ message }) => message),
    ),
    warningList(warnings),
  ]);
}

function describeChoices({ sheet, encoding, separator, decimal, dateOrder }: ReadOptions): string {
  const parts = Object.entries({ sheet, encoding, separator, decimal, 'date order': dateOrder });
  const known = parts.filter(([, value]) => value !== undefined).map(([name, value]) => `${name} ${value}`);
  return known.length > 0 ? `\nRead with ${known.join(', ')}` : '';
}

function seriesTable(series: Inspected[]): string {
  return table(
    ['<Series', '<Holds', 'Values', '<From', '<To', 'First', 'Last'],
    series.map(({ name, kind, unit, dates, values }) => [
      name,
      kind === 'price' ? 'prices' : `returns (${unit})`,
      String(values.length),
      dates?.[0] ?? 'undated',
      dates?.at(-1) ?? '',
      ...[values[0], values[values.length - 1]].map((value) => String(Number(significant(value, 8)))),
    ]),
  );
}
