import { isWhole } from '../../format/book';
import { cellOf, columnsFor, isNumeric, scaleOf, type Table, type Column } from '../../tables/table';
import { kindOf, type Scale, type Writer } from '../../tables/writer';
import { plural, shorten } from '../../text';
import { table } from './layout';
import { fixed, level, money, pValue, significant } from './numbers';
import { unitsOf } from './units';

const LONGEST_TEXT = 48;

function plainWriter(scale: Scale): Writer {
  const { period, size, volatility, annual, withUnit } = unitsOf(kindOf(scale));
  const share: Writer['share'] = (value, digits = 1) => `${fixed(100 * value, digits)}%`;
  const amount = (value: number): string => money(value, isWhole(scale.var ?? 0));
  const write: Writer = {
    missing: '-',
    date: (day) => day,
    count: String,
    number: (value, digits = 2) => fixed(value, digits),
    significant: (value, digits = 4) => significant(value, digits),
    p: pValue,
    money: amount,
    pnl: amount,
    share,
    change: share,
    level,
    horizon: (periods) => plural(periods, period.noun),
    size: (value) => withUnit(size(value)),
    volatility: (value) => withUnit(volatility(value)),
    annual: (value) => withUnit(annual(value)),
    interval: (unit, ends, digits) => ends.map((end) => write[unit](end, digits)).join(' to '),
  };
  return write;
}

/** A figure comes last in its cell, so that the digits of a column line up. */
function cellText<Row>(column: Column<Row>, row: Row, write: Writer): string {
  const { text, note, tags, indent } = cellOf(column, row, write);
  const marks = tags.map((tag) => tag.text.toLowerCase()).join(', ');
  const body = [column.isWhole ? text : shorten(text, LONGEST_TEXT), note && `(${note})`];
  return (
    '  '.repeat(indent) + (isNumeric(column) ? [marks, ...body] : [...body, marks]).filter(Boolean).join(' ')
  );
}

/** Empty for a table with no rows. */
export function tableText<Row>(declared: Table<Row>): string {
  if (declared.rows.length === 0) return '';
  const columns = columnsFor(declared, 'terminal');
  return table(
    columns.map((column) => (isNumeric(column) ? '' : '<') + column.label),
    declared.rows.map((row) => {
      const write = plainWriter(scaleOf(declared, row));
      return columns.map((column) => cellText(column, row, write));
    }),
  );
}
