import type { YAXisComponentOption } from 'echarts';
import { yAxis } from '../parts';
import type { ChartStyle } from '../style';

const SCALES: [number, string][] = [
  [1e9, 'billions'],
  [1e6, 'millions'],
  [1e3, 'thousands'],
];

/** An axis of money whose labels stay short: it counts in thousands or millions, and its name says so. */
export function moneyAxis(
  style: ChartStyle,
  name: string,
  currency: string | null,
  values: number[],
): YAXisComponentOption {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);
  const [scale, word] = SCALES.find(([size]) => largest >= 2 * size) ?? [1, ''];
  const unit = [currency, word].filter(Boolean).join(' ');
  return yAxis(style, unit ? `${name}, ${unit}` : name, {
    scale: false,
    axisLabel: { formatter: (value: number) => style.format.plain(value / scale) },
  });
}
