import type { EChartsOption } from 'echarts';
import type { DaySnapshot } from '../engine/summary/types';
import { parameterSymbol, type VolatilityUnit } from '../format';
import { CREDIBLE_INTERVAL, STEP_LABELS } from '../format/glossary';
import { dots, line, points, ribbon, ribbonEntry, yAxis } from './parts';
import { figuresIn, volatilityScale, type ChartStyle } from './style';
import { timeAxis, timeline, timeChart } from './timeline';

interface Quantity {
  name: string;
  bandName: string;
  axisName: string;
  of: (row: DaySnapshot) => { value: number; lower: number; upper: number };
  write: (value: number) => string;
}

/** One quantity with its 90% band at each close, with every step that was not UVB marked. */
function overTime(rows: DaySnapshot[], quantity: Quantity, style: ChartStyle): EChartsOption {
  const { palette } = style;
  const { name, bandName, write } = quantity;
  const days = timeline(rows.map((row) => row.asOf));
  const values = rows.map(quantity.of);
  const along = (key: keyof (typeof values)[number]): [number, number][] =>
    points(
      days.xs,
      values.map((value) => value[key]),
    );
  const marks = [
    { label: 'Seq-SVB', steps: ['seq'], colour: palette.accent, symbol: 'diamond' },
    { label: 'Fit', steps: ['fit', 'refit'], colour: palette.third, symbol: 'triangle' },
  ];
  const chart = timeChart(style, days, {
    legend: [name, ribbonEntry(bandName, 0.2), ...marks.map((mark) => ({ name: mark.label }))],
    yAxis: yAxis(style, quantity.axisName),
    describe: (index, date) => ({
      title: date + (rows[index].converged ? '' : ' · not converged'),
      rows: [
        { label: name, value: write(values[index].value), colour: palette.primary },
        { label: bandName, value: `${write(values[index].lower)} – ${write(values[index].upper)}` },
        { label: 'Step', value: STEP_LABELS[rows[index].strategy] },
      ],
    }),
    series: [
      ...ribbon({
        name: bandName,
        lower: along('lower'),
        upper: along('upper'),
        colour: palette.primary,
        opacity: 0.2,
      }),
      line(name, along('value'), { colour: palette.primary }),
      ...marks.map(({ label, steps, colour, symbol }) => {
        const marked = along('value').filter((_, index) => steps.includes(rows[index].strategy));
        return { ...dots(label, marked, colour, 8), symbol };
      }),
    ],
  });
  return { ...chart, xAxis: { ...timeAxis(style, days), splitNumber: 4 } };
}

/** A parameter at each close. Days under a model that lacked it are left out. */
export function parameterHistoryChart(
  { ledger, name }: { ledger: DaySnapshot[]; name: string },
  style: ChartStyle,
): EChartsOption {
  const symbol = parameterSymbol(name);
  const of: Quantity['of'] = ({ parameters }) => {
    const { estimate, q05, q95 } = parameters[name];
    return { value: estimate, lower: q05, upper: q95 };
  };
  const rows = ledger.filter((row) => name in row.parameters);
  return overTime(
    rows,
    { name: symbol, bandName: CREDIBLE_INTERVAL, axisName: '', of, write: style.format.significant },
    style,
  );
}

/** The next-day volatility as it was forecast at each close. */
export function ledgerChart(
  { ledger, unit, daysPerYear }: { ledger: DaySnapshot[]; unit: VolatilityUnit; daysPerYear: number },
  look: ChartStyle,
): EChartsOption {
  const style = { ...look, kind: { ...look.kind, daysPerYear } };
  const figures = figuresIn(style);
  const { scale, axisName } = volatilityScale(style, unit);
  const of: Quantity['of'] = ({ volatility }) => ({
    value: volatility.mean * scale,
    lower: volatility.q05 * scale,
    upper: volatility.q95 * scale,
  });
  const write = (drawn: number): string => figures.amount(drawn / figures.scale);
  const name = `Next-${figures.period.noun} forecast`;
  return overTime(ledger, { name, bandName: CREDIBLE_INTERVAL, axisName, of, write }, style);
}
