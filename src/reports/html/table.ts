import {
  barOf,
  cellOf,
  columnsFor,
  extentOf,
  isNumeric,
  scaleOf,
  type Column,
  type Table,
  type Tag,
} from '../../tables/table';
import { localWriter } from '../../tables/writer';
import { shorten } from '../../text';
import { format, named, note, table, type PageColumn } from './elements';
import { markup, type Content, type Markup } from './markup';

const LONGEST_TEXT = 60;
/** With more columns of amounts, their currency signs would leave the names no room. */
const MOST_WITH_CURRENCY = 4;

const tag = ({ text, tone }: Tag): Markup => markup`<span class="tag ${tone}">${text}</span>`;

function barColumn<Row>({ value, bar }: Column<Row>, rows: Row[]): PageColumn<Row> {
  const extent = extentOf(rows.map((row) => Number(value(row))));
  const cell = (row: Row): Markup => {
    const size = Number(value(row));
    const { left, width } = barOf(size, extent);
    const tone = bar === 'pnl' ? (size < 0 ? 'loss' : 'gain') : size < 0 && 'gain';
    return markup`<span><i class="${tone}" style="margin-left:${left.toFixed(1)}%;width:${width.toFixed(1)}%"></i></span>`;
  };
  return { heading: '', kind: 'bars', cell };
}

function pageColumn<Row>(column: Column<Row>, declared: Table<Row>): PageColumn<Row> {
  const cell = (row: Row): Content => {
    const {
      text,
      note: aside,
      tags,
      indent,
    } = cellOf(column, row, localWriter(format, scaleOf(declared, row)));
    const marks = tags.map((each, at) => [tag(each), at < tags.length - 1 ? ', ' : ' ']);
    const remark = aside && markup` <span class="muted">${aside}</span>`;
    if (isNumeric(column))
      return [marks, column.isAgainst?.(row) ? markup`<b class="against">${text}</b>` : text, remark];
    const words = text && named(column.wraps ? text : shorten(text, LONGEST_TEXT));
    return ['\u2003'.repeat(indent), words, remark, tags.length > 0 && ' ', marks];
  };
  const kind = column.unit === 'text' ? 'text' : isNumeric(column) ? undefined : 'label';
  return { heading: column.label, kind, cell };
}

export function pageTable<Row>(given: Table<Row>): Markup {
  const { rows, current, scale } = given;
  const shown = columnsFor(given, 'page');
  const isCrowded =
    shown.filter(({ unit }) => unit === 'money' || unit === 'pnl').length > MOST_WITH_CURRENCY;
  const currency = isCrowded && typeof scale === 'object' && scale.currency;
  const declared = currency ? { ...given, scale: { ...scale, currency: null } } : given;
  const columns = shown.flatMap((column) => [
    pageColumn(column, declared),
    !!column.bar && barColumn(column, rows),
  ]);
  const laidOut = table(rows, columns, (row) => (current?.(row) ? 'chosen' : ''));
  return currency ? markup`${laidOut}${note(`Amounts are in ${currency}.`)}` : laidOut;
}
