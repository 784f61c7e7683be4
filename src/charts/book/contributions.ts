import type { EChartsOption } from 'echarts';
import type { PositionRisk, TailRisk } from '../../engine/portfolio/types';
import { shorten } from '../../text';
import { axisLook, canvas, MARGIN } from '../parts';
import type { ChartStyle } from '../style';
import { crosshair } from '../tooltip';
import { moneyAxis } from './money';

export interface Part {
  name: string;
  value: number;
  /** It stands for the small parts together. */
  isRest?: true;
}

export interface ContributionsChartData {
  /** In the order in which they are drawn. */
  parts: Part[];
  /** The whole, of which each column's share is given. */
  total: number;
  currency: string | null;
  /** What they add up to, as "99% VaR". */
  measure: string;
}

/** From the largest source of risk to the largest hedge. They still add up to the whole. */
export function largestParts(parts: Part[], most: number): Part[] {
  const descending = (a: Part, b: Part): number => b.value - a.value;
  if (parts.length <= most) return parts.toSorted(descending);
  const bySize = parts.toSorted((a, b) => Math.abs(b.value) - Math.abs(a.value));
  const rest = bySize.splice(most - 1);
  const value = rest.reduce((sum, part) => sum + part.value, 0);
  return [...bySize.sort(descending), { name: `${rest.length} others`, value, isRest: true }];
}

/** A book's components by instrument, with the rows of one instrument added up. */
export function partsByInstrument(positions: PositionRisk[], measure: keyof TailRisk): Part[] {
  const sums = new Map<string, number>();
  for (const { instrument, contribution } of positions)
    sums.set(instrument, (sums.get(instrument) ?? 0) + contribution[measure]);
  return [...sums].map(([name, value]) => ({ name, value }));
}

/** A column for each part of a book's risk, with the hedges below the axis. */
export function contributionsChart(data: ContributionsChartData, style: ChartStyle): EChartsOption {
  const { palette, format } = style;
  const { parts, total, currency, measure } = data;
  const values = parts.map(({ value }) => value);
  const decimals = values.every((value) => Math.abs(value) < 0.1 * total) ? 1 : 0;
  const share = (value: number): string => (total > 0 ? format.percent((100 * value) / total, decimals) : '');
  const colours = parts.map(({ value, isRest }) =>
    isRest ? palette.neutral : value < 0 ? palette.third : palette.primary,
  );
  const look = axisLook(style, '');
  const longest = Math.max(...parts.map(({ name }) => name.length));
  const isSlanted = longest * parts.length > 72;
  return {
    ...canvas(style),
    grid: { ...MARGIN, top: 20, right: 8, bottom: isSlanted ? 24 + 3.4 * Math.min(longest, 22) : 28 },
    xAxis: {
      ...look,
      type: 'category',
      data: parts.map(({ name }) => shorten(name, 24)),
      axisTick: { show: false },
      axisLine: { onZero: true, lineStyle: { color: palette.axis } },
      axisLabel: {
        ...look.axisLabel,
        color: palette.text,
        interval: 0,
        hideOverlap: false,
        rotate: isSlanted ? 35 : 0,
      },
    },
    yAxis: {
      ...moneyAxis(style, measure, currency, values),
      boundaryGap: [values.some((value) => value < 0) ? '8%' : 0, 0],
    } as EChartsOption['yAxis'],
    tooltip: crosshair(style, [...values.keys()], (index) => ({
      title: parts[index].name,
      rows: [
        { label: 'Component', value: format.money(values[index], currency ?? ''), colour: colours[index] },
      ],
    })),
    series: {
      type: 'bar',
      barMaxWidth: 56,
      emphasis: { disabled: true },
      data: values.map((value, index) => ({
        value,
        itemStyle: { color: colours[index], borderRadius: value < 0 ? [0, 0, 2, 2] : [2, 2, 0, 0] },
        label: {
          show: true,
          position: value < 0 ? 'bottom' : 'top',
          color: palette.muted,
          fontSize: 11,
          formatter: () => share(value),
        },
      })),
    },
  };
}
