import type { Point } from '../../../charts/parts';
import { markup, type Markup } from '../markup';
import type { Series } from './option';

const DASHES = { solid: null, dashed: [4, 2], dotted: [1, 1] };

export const px = (value: number): string => String(Math.round(10 * value) / 10);

/** A series as one path, since each element costs the printer time. Points, and `zero` for bars, are in pixels. */
export function marksOf(series: Series, points: Point[], zero: number): Markup {
  const { type, color, areaStyle, lineStyle, symbol, symbolSize = 4 } = series;
  const each = (shape: (point: Point) => string): string =>
    points
      .filter(([, y]) => Number.isFinite(y))
      .map(shape)
      .join('');
  if (areaStyle)
    return markup`<path d="${through(points)}" fill="${color}" fill-opacity="${areaStyle.opacity}"/>`;
  if (type === 'bar') {
    const gap = points.reduce(
      (least, [x], at) => (at > 0 ? Math.min(least, x - points[at - 1][0]) : least),
      Infinity,
    );
    const width = Math.min(series.barMaxWidth ?? Infinity, 0.7 * gap);
    return markup`<path d="${each(([x, y]) => `M${px(x)} ${px(zero)}V${px(y)}`)}" stroke="${color}" stroke-width="${px(Math.max(0.5, width))}"/>`;
  }
  if (symbol === 'diamond') {
    const r = px(symbolSize / 2);
    const diamond = ([x, y]: Point): string =>
      `M${px(x - symbolSize / 2)} ${px(y)}l${r}-${r} ${r} ${r}-${r} ${r}z`;
    return markup`<path d="${each(diamond)}" fill="${color}"/>`;
  }
  if (!lineStyle || points.length === 1)
    return markup`<path d="${each(([x, y]) => `M${px(x)} ${px(y)}h.1`)}" stroke="${color}" stroke-width="${px(symbolSize)}" stroke-linecap="round"/>`;
  const dashes = DASHES[lineStyle.type]?.map((length) => px(length * lineStyle.width)).join(' ');
  return markup`<path d="${through(points)}" fill="none" stroke="${color}" stroke-width="${lineStyle.width}" stroke-linejoin="bevel"${dashes && markup` stroke-dasharray="${dashes}"`}/>`;
}

/** A missing value breaks the line. */
function through(points: Point[]): string {
  let path = '';
  let isDown = false;
  for (const [x, y] of points) {
    if (Number.isFinite(y)) path += `${isDown ? ' ' : 'M'}${px(x)} ${px(y)}`;
    isDown = Number.isFinite(y);
  }
  return path;
}
