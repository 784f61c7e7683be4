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
import { format, named, table, type PageColumn } from './elements';
import { markup, type Content, type Markup } from './markup';

const LONGEST_TEXT = 60;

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
    const { text, note, tags, indent } = cellOf(column, row, localWriter(format, scaleOf(declared, row)));
    const marks = tags.map((each) => [tag(each), ' ']);
    const remark = note && markup` <span class="muted">${note}</span>`;
    if (isNumeric(column)) return [marks, text, remark];
    const words = text && named(column.wraps ? text : shorten(text, LONGEST_TEXT));
    return ['\u2003'.repeat(indent), words, remark, tags.length > 0 && ' ', marks];
  };
  const kind = column.unit === 'text' ? 'text' : isNumeric(column) ? undefined : 'label';
  return { heading: column.label, kind, cell };
}

export function pageTable<Row>(declared: Table<Row>): Markup {
  const { rows, current } = declared;
  const columns = columnsFor(declared, 'page').flatMap((column) => [
    pageColumn(column, declared),
    !!column.bar && barColumn(column, rows),
  ]);
  return table(rows, columns, (row) => (current?.(row) ? 'chosen' : ''));
}
