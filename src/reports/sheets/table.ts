import { measureOf, unitScale } from '../../format';
import type { Measure } from '../../format/measure';
import { columnsFor, scaleOf, yesOrNo, type Column, type Table } from '../../tables/table';
import { kindOf, type NumberUnit, type Scale } from '../../tables/writer';
import type { SheetRow } from '../types';
import { date, decimal, FINE, MONEY, SHARE } from './cells';

/** Any other unit has three decimals. Parameters span many orders of magnitude. */
const NUMBER_FORMATS: Partial<Record<NumberUnit, string>> = {
  count: '0',
  horizon: '0',
  significant: 'General',
  p: FINE,
  money: MONEY,
  pnl: MONEY,
  share: SHARE,
  change: SHARE,
  level: SHARE,
  annual: '0.00',
};

/** What a heading adds to name a series' unit and period. */
function endingOf(unit: Column<never>['unit'], { period, unit: own }: Measure): string {
  if (unit === 'horizon') return ` (${period.noun}s)`;
  if (unit === 'size') return ` (${own})`;
  if (unit === 'volatility') return ` (${period.adjective} ${own})`;
  return unit === 'annual' ? ` (annual ${own})` : '';
}

function cellsOf<Line>(column: Column<Line>, line: Line, scale: Scale): SheetRow {
  const { unit, digits, label, sheetLabel = label } = column;
  const value = column.value(line) ?? null;
  if (typeof value === 'boolean') return { [sheetLabel]: yesOrNo(value) };
  if (typeof value === 'string') return { [sheetLabel]: unit === 'date' ? date(value) : value };
  const format = unit === 'number' && digits ? (0).toFixed(digits) : NUMBER_FORMATS[unit as NumberUnit];
  const measure = measureOf(kindOf(scale));
  const byYear = unit === 'annual' ? unitScale(unit, kindOf(scale).daysPerYear) : 1;
  const factor = ['size', 'volatility', 'annual'].includes(unit) ? measure.scale : 1;
  const cell = (heading: string, figure: number | null): SheetRow => ({
    [heading + endingOf(unit, measure)]: decimal((figure ?? NaN) * byYear * factor, format),
  });
  return Array.isArray(value)
    ? { ...cell(`${sheetLabel}5% quantile`, value[0]), ...cell(`${sheetLabel}95% quantile`, value[1]) }
    : cell(sheetLabel, value);
}

/** Each row begins with the cells of `first`. */
export function sheetRows<Line>(declared: Table<Line>, first: SheetRow = {}): SheetRow[] {
  const columns = columnsFor(declared, 'sheet');
  return declared.rows.map((line) => {
    const scale = scaleOf(declared, line);
    return Object.assign({}, first, ...columns.map((column) => cellsOf(column, line, scale))) as SheetRow;
  });
}
