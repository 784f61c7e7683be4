import type { EChartsOption, LineSeriesOption } from 'echarts';
import type { Point } from './parts';
import { nearestIndex } from './tooltip';

/** The ends of the part of the horizontal axis that is in view; null where the axis has no fixed range. */
function rangeInView({ xAxis, dataZoom }: EChartsOption): Point | null {
  const [{ min, max } = {}] = [xAxis ?? []].flat();
  if (typeof min !== 'number' || typeof max !== 'number') return null;
  const [{ start = 0, end = 100, startValue, endValue } = {}] = [dataZoom ?? []].flat();
  const at = (percent: number): number => min + ((max - min) * percent) / 100;
  return [Number(startValue ?? at(start)), Number(endValue ?? at(end))];
}

/** Of the points in view, those that hold each column's lowest and highest value, so that no spike is lost. */
function outline(stack: Point[][], [from, to]: Point, columns: number): number[] {
  const [base] = stack;
  const xs = base.map(([x]) => x);
  const [first, last] = [nearestIndex(xs, from), nearestIndex(xs, to)];
  const top = (index: number): number => stack.reduce((sum, data) => sum + data[index][1], 0);
  const step = Math.ceil((last - first + 1) / columns);
  const kept = new Set([first, last]);
  for (let start = first; start <= last; start += step) {
    let [lowest, highest] = [start, start];
    for (let index = start; index < start + step && index <= last; index++) {
      if (base[index][1] < base[lowest][1]) lowest = index;
      if (top(index) > top(highest)) highest = index;
    }
    kept.add(lowest).add(highest);
  }
  return [...kept].sort((a, b) => a - b);
}

/**
 * A chart over time with only the points that can be told apart in `columns` columns of its present view.
 * ECharts takes time for every point that it is given, in view or not.
 */
export function withVisibleDetail(option: EChartsOption, columns: number): EChartsOption {
  const range = rangeInView(option);
  if (!range) return option;
  const all = [option.series ?? []].flat();
  const pointsOf = (series: LineSeriesOption): Point[] => series.data as Point[];
  const lines = all
    .filter((series): series is LineSeriesOption => series.type === 'line')
    .filter((line) => pointsOf(line).length > columns);
  const thinned = new Map<unknown, LineSeriesOption>();
  for (const line of lines) {
    if (thinned.has(line)) continue;
    // The lines of a stack are added point by point, so they keep the same points.
    const stack = line.stack ? lines.filter((other) => other.stack === line.stack) : [line];
    const kept = outline(stack.map(pointsOf), range, columns);
    for (const member of stack)
      thinned.set(member, { ...member, data: kept.map((index) => pointsOf(member)[index]) });
  }
  return thinned.size === 0
    ? option
    : { ...option, series: all.map((series) => thinned.get(series) ?? series) };
}
