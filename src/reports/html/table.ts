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
import { localWriter, type Scale } from '../../tables/writer';
import { shorten } from '../../text';
import { format, note, twoLines } from './elements';
import { markup, type Content, type Markup } from './markup';

const LONGEST_TEXT = 60;
/** With more columns of amounts, their currency signs would leave the names no room. */
const MOST_WITH_CURRENCY = 4;

const tag = ({ text, tone }: Tag): Markup => markup`<span class="tag ${tone}">${text}</span>`;

function barCell<Row>({ value, bar }: Column<Row>, rows: Row[]): (row: Row) => Markup {
  const extent = extentOf(rows.map((row) => Number(value(row))));
  return (row) => {
    const size = Number(value(row));
    const { left, width } = barOf(size, extent);
    const tone = bar === 'pnl' ? (size < 0 ? 'loss' : 'gain') : size < 0 && 'gain';
    return markup`<td class="bars"><span><i class="${tone}" style="margin-left:${left.toFixed(1)}%;width:${width.toFixed(1)}%"></i></span></td>`;
  };
}

/** A group's path breaks after a slash, and not within a word. */
const breakable = (text: string): Markup =>
  markup`<bdi>${text.split(/(?<=\p{L}\/)(?=\p{L})/u).map((step, at) => [at > 0 && markup`<wbr>`, step])}</bdi>`;

function cellContent<Row>(column: Column<Row>, row: Row, scale: Scale): Content {
  const { text, note: aside, tags, indent } = cellOf(column, row, localWriter(format, scale));
  const marks = tags.map((each, at) => [tag(each), at < tags.length - 1 ? ', ' : ' ']);
  // Under a heading of two lines, a cell has two as well.
  const remark =
    aside && (column.detail ? twoLines('', aside) : markup` <span class="muted">${aside}</span>`);
  if (isNumeric(column))
    return [marks, column.isAgainst?.(row) ? markup`<b class="against">${text}</b>` : text, remark];
  const words = text && breakable(column.wraps ? text : shorten(text, LONGEST_TEXT));
  return ['\u2003'.repeat(indent), words, remark, tags.length > 0 && ' ', marks];
}

/** Text is set left and may wrap; a number is set right and may not. */
const classOf = (column: Pick<Column<never>, 'unit'>): Content =>
  !isNumeric(column) && markup` class="${column.unit === 'text' ? 'text' : 'label'}"`;

/** `own` gives the cells of some columns, by their ids. */
export function pageTable<Row>(given: Table<Row>, own: Record<string, (row: Row) => Content> = {}): Markup {
  const { rows, current, scale } = given;
  const shown = columnsFor(given, 'page');
  const isCrowded =
    shown.filter(({ unit }) => unit === 'money' || unit === 'pnl').length > MOST_WITH_CURRENCY;
  const currency = isCrowded && typeof scale === 'object' && scale.currency;
  const declared = currency ? { ...given, scale: { ...scale, currency: null } } : given;
  const headings = shown.map((column) => [
    markup`<th${classOf(column)}>${column.detail ? twoLines(column.label, column.detail) : column.label}</th>`,
    column.bar && markup`<th class="bars"></th>`,
  ]);
  const bars = shown.map((column) => column.bar && barCell(column, rows));
  const lines = rows.map((row) => {
    const cells = shown.map((column, at) => [
      markup`<td${classOf(column)}>${own[column.id ?? '']?.(row) ?? cellContent(column, row, scaleOf(declared, row))}</td>`,
      bars[at]?.(row),
    ]);
    return markup`<tr${current?.(row) && markup` class="chosen"`}>${cells}</tr>\n`;
  });
  return markup`<table><thead><tr>${headings}</tr></thead>\n<tbody>${lines}</tbody></table>${currency && note(`Amounts are in ${currency}.`)}`;
}
