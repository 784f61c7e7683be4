import type { ImportedSeries, ReadOptions, SeriesOptions } from '../../imports/types';

/** What a column can hold, as one choice. */
const KINDS: Record<string, [label: string, options: SeriesOptions]> = {
  price: ['Prices', { values: 'price' }],
  'level percent': ['Level, %', { values: 'level', levelUnit: 'percent' }],
  'level basis-points': ['Level, bp', { values: 'level', levelUnit: 'basis-points' }],
  'level plain': ['Level, points', { values: 'level', levelUnit: 'plain' }],
  'percent log': ['Log returns, %', { values: 'percent', returns: 'log' }],
  'decimal log': ['Log returns, decimal', { values: 'decimal', returns: 'log' }],
  'percent simple': ['Simple returns, %', { values: 'percent', returns: 'simple' }],
  'decimal simple': ['Simple returns, decimal', { values: 'decimal', returns: 'simple' }],
};

export const VALUE_KINDS = Object.entries(KINDS).map(([key, [label]]): [string, string] => [key, label]);

export function valueKindOf({
  kind,
  unit,
  returns,
}: Pick<ImportedSeries, 'kind' | 'unit' | 'returns'>): string {
  return kind === 'price' ? kind : kind === 'level' ? `level ${unit}` : `${unit} ${returns ?? 'log'}`;
}

export const optionsOfKind = (key: string): SeriesOptions => KINDS[key][1];

/** For the named series alone, which leaves the others of their file as they are read. */
export function withExceptions(options: ReadOptions, names: string[], change: SeriesOptions): ReadOptions {
  const exceptions = new Map(options.exceptions?.map((exception) => [exception.name, exception]));
  for (const name of names) exceptions.set(name, { ...exceptions.get(name), ...change, name });
  return { ...options, exceptions: [...exceptions.values()] };
}
