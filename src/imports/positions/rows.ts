import { warning } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { quote } from '../cells/text';
import { rowCells } from '../source/grid';
import { isAmount } from './amounts';
import { RowCells } from './cells';
import { SIZE_FIELDS } from './columns';
import { cashNamed, typeNamedBy } from './kinds';
import type { Entry, TableReading, Sizes, Titles } from './reading';
import { isCutOff, isRemark, repeatsHeadings, sectionTitle } from './remarks';
import { namesOf, readEntry, sizesOf } from './row';
import { filledCells } from './table';
import { titleIn, titlesOver, withTitle } from './titles';
import { RunningSums, totalLabel } from './totals';
import type { Reconciliation, RowKind } from './types';

export interface ReadRows {
  entries: Entry[];
  /** What each of the other rows is. */
  leftOut: Map<number, RowKind>;
  total: Reconciliation | null;
  warnings: Warning[];
}

/** A row that is taken for a total, and how many positions stand above it. */
interface Total {
  cells: RowCells;
  sizes: Sizes;
  at: number;
}

const MOST_DIFFERING_TOTALS = 5;
/** In a table of so many columns, a holding fills more than one. */
const WIDE = 3;
const LOT_NAME = /^(?:\d{1,4}[-/.]\d\d?[-/.]\d{2,4}|(?:tax )?lot\b.*)$/i;

const hasSize = (sizes: Sizes): boolean => SIZE_FIELDS.some((field) => sizes[field] !== null);

/** Every row is a position, a total, a lot or a remark. Any other refuses the table, since a lost row is lost risk. */
class RowSorter {
  readonly entries: Entry[] = [];
  readonly leftOut = new Map<number, RowKind>();
  readonly totals: Total[] = [];
  readonly sums = new RunningSums();
  private sectionType: string | null = null;
  private titles: Titles;
  /** How many positions stood above the last title that gave a side. */
  private sidedFrom = 0;
  private readonly lastSizeColumn: number;

  constructor(private readonly reading: TableReading) {
    this.titles = titlesOver(reading.table).reduce(withTitle, {});
    const { date, price, ...others } = reading.layout;
    const needed = [...Object.values(others), ...(others.type ? [price] : []), date];
    this.lastSizeColumn = Math.max(...needed.map((column) => column?.index ?? 0));
  }

  take(row: number, previous: number | null): void {
    const kind = this.sort(row, previous);
    if (kind) this.leftOut.set(row, kind);
    if (
      kind === 'total' &&
      filledCells(this.reading.table.grid, row).some((cell) => /short/i.test(`${cell}`))
    )
      this.endSide();
  }

  private endSide(): void {
    this.titles = { ...this.titles, side: undefined };
  }

  /** A lone `USD` or `LONG` in a narrow table may be a holding whose size is missing. */
  private takesTitle(row: number, isFollowed: boolean): boolean {
    const { table } = this.reading;
    const title = titleIn(table, row);
    if (!title || (isFollowed && title.side)) return false;
    if (table.columns.length < WIDE && /^[A-Z]+$/.test(title.text)) return false;
    this.titles = withTitle(this.titles, title);
    if (title.side) this.sidedFrom = this.entries.length;
    this.sectionType = this.typeOfSection(row) ?? this.sectionType;
    return true;
  }

  private typeOfSection(row: number): string | null {
    const title = sectionTitle(this.reading.table, row);
    return title === 'cash' || title === 'money market' ? null : (title ?? null);
  }

  /** A lone word that opens a block of rows with a subtotal, as the name of a register or a sector does. */
  private opensBlock(row: number, previous: number | null): boolean {
    const { grid, headerRow, rows, columns } = this.reading.table;
    const isAtStart = previous === headerRow || (previous !== null && this.leftOut.get(previous) === 'total');
    if (!isAtStart || columns.length <= WIDE || filledCells(grid, row).length > 1) return false;
    return (this.hasSubtotals ??= rows.some((each) =>
      /^sub-? ?total/i.test(`${filledCells(grid, each)[0]}`),
    ));
  }

  private hasSubtotals?: boolean;

  private sort(row: number, previous: number | null): RowKind | null {
    const { reading } = this;
    const { table, mark, side, isInstrument } = reading;
    if (repeatsHeadings(table, row)) return 'remark';
    const cells = new RowCells(table, mark, row, reading.options.credit);
    if (table.section !== null && table.grid.cell(row, 1) !== 'Data') {
      const isTotal = totalLabel(String(table.grid.cell(row, 1))) !== null;
      return isTotal ? 'total' : 'remark';
    }
    if (/^(?:sub)?total$/i.test(cells.text(side.detail))) return 'total';
    const [name = ''] = namesOf(cells, reading);
    const isFollowed = isInstrument(name);
    if (this.takesTitle(row, isFollowed)) return 'remark';
    if (!isFollowed && (this.isText(row, previous) || this.opensBlock(row, previous))) return 'remark';
    const label =
      totalLabel(name || String(filledCells(table.grid, row)[0])) ??
      (name === '' ? this.labelInAnyCell(row) : null);
    if (!label && isCutOff(table, row, this.lastSizeColumn))
      throw cells.refuse(
        'half-written',
        'the last line is cut off. If the file is still being written, wait.',
      );
    this.checkWidth(cells);
    const sizes = sizesOf(cells, reading);
    if (!hasSize(sizes) && cells.number(reading.layout.notional) !== null)
      sizes.value = cells.number(reading.layout.notional);
    if (this.isLot(name, sizes)) return 'lot';
    if (this.isTotal(name, label, sizes, isFollowed)) {
      if (hasSize(sizes)) this.totals.push({ cells, sizes, at: this.sums.count });
      return hasSize(sizes) || label ? 'total' : 'remark';
    }
    if (name === '')
      throw cells.refuse('no-instrument', 'the row names no instrument. Name one, or remove the row.');
    if (!hasSize(sizes)) {
      if (cashNamed(name) && !isFollowed) return 'remark';
      throw cells.refuse(
        'no-size',
        `${quote(name)} has no value, quantity or DV01. Give one, which may be 0, or remove the row.`,
      );
    }
    // Where short positions bear their signs, the signs say which they are.
    if ((sizes.quantity ?? 0) < 0 || (sizes.value ?? 0) < 0) this.endSide();
    const entry = readEntry(cells, reading, sizes, this.sectionType, this.titles);
    this.entries.push(entry);
    this.sums.add(entry.stated);
    this.unlotted = entry.stated.quantity ?? 0;
    return null;
  }

  /** The part of the last position's quantity that no lot under it has yet accounted for. */
  private unlotted = 0;

  /** Under its position, a lot may have no name, or only the day on which it was bought. */
  private isLot(name: string, { quantity }: Sizes): boolean {
    if (!quantity || (name !== '' && !LOT_NAME.test(name))) return false;
    const share = quantity / this.unlotted;
    if (!(share > 0 && share < 1 + 1e-6)) return false;
    this.unlotted -= quantity;
    return true;
  }

  private isText(row: number, previous: number | null): boolean {
    const { table } = this.reading;
    const title = sectionTitle(table, row);
    if (title) this.sectionType = this.typeOfSection(row);
    if (title && this.entries.length > this.sidedFrom) this.endSide();
    const isInFooter =
      previous !== null &&
      (table.grid.line(row) > table.grid.line(previous) + 1 || this.leftOut.get(previous) === 'remark');
    return title !== undefined || isRemark(table, row, isInFooter);
  }

  private labelInAnyCell(row: number): 'plain' | 'named' | null {
    return (
      filledCells(this.reading.table.grid, row)
        .map((cell) => totalLabel(String(cell)))
        .find(Boolean) ?? null
    );
  }

  private isTotal(name: string, label: 'plain' | 'named' | null, sizes: Sizes, isFollowed: boolean): boolean {
    const { sums, reading } = this;
    if (isFollowed) return label === 'plain' && sums.count > 1 && sums.runWithSum(sizes) > 0;
    // Among rows that have a quantity, one with a value alone is cash or a sum.
    const lacksQuantity =
      reading.layout.quantity?.isEmpty === false &&
      sizes.quantity === null &&
      this.entries.at(-1)?.stated.quantity != null;
    if (!label && name !== '')
      return lacksQuantity && !cashNamed(name) && typeNamedBy([name]) !== null && sums.runWithSum(sizes) > 1;
    if (label === 'plain' || !hasSize(sizes) || (label && name === '')) return true;
    if (label && cashNamed(name)) return this.entries.at(-1)?.position.type === 'cash';
    return sums.runWithSum(sizes) > 0 || (label !== null && lacksQuantity && name.split(' ').length <= 2);
  }

  private checkWidth(cells: RowCells): void {
    const { grid, headerRow } = this.reading.table;
    if (headerRow === null || grid.traits.separator === null) return;
    const width = grid.width(headerRow);
    if (grid.width(cells.row) <= width || !rowCells(grid, cells.row).slice(width).some(isAmount)) return;
    throw cells.refuse(
      'ragged-rows',
      `the row has ${grid.width(cells.row)} cells under ${width} headings. If a number holds the separator, as 1,234 does, put it in quotes.`,
    );
  }
}

const money = (amount: number): string => amount.toLocaleString('en-US', { maximumFractionDigits: 2 });

/** A total stands under its rows or over them. */
function reconcile({ totals, sums, entries }: RowSorter): Pick<ReadRows, 'total' | 'warnings'> {
  const isOneCurrency =
    new Set(entries.map(({ position }) => position.converted?.currency ?? position.currency)).size < 2;
  const warnings: Warning[] = [];
  let total: Reconciliation | null = null;
  for (const { cells, sizes, at } of totals) {
    if (warnings.length >= MOST_DIFFERING_TOTALS) break;
    const run = sums.runWithSum(sizes, at) || sums.runWithSum(sizes, at, 1);
    // Amounts in several currencies have no sum to check.
    if (run === 0 && !isOneCurrency) continue;
    const isOfAll =
      sizes.value !== null && (run === sums.count || (run === 0 && (at === 0 || at === sums.count)));
    const sum = sums.valueOfAll();
    if (isOfAll && sizes.value !== null)
      total = { line: cells.line, stated: sizes.value, sum, agrees: run > 0 };
    if (run > 0) continue;
    const figures = isOfAll ? ` It says ${money(sizes.value ?? 0)}, and they come to ${money(sum)}.` : '';
    const message = `${cells.place}: this total is not the sum of the rows ${at === 0 ? 'under' : 'above'} it.${figures} It was left out; check that no row is missing.`;
    warnings.push(warning('total-differs', message));
  }
  return { total, warnings };
}

export function readRows(reading: TableReading): ReadRows {
  const { rows, headerRow } = reading.table;
  const sorter = new RowSorter(reading);
  rows.forEach((row, at) => sorter.take(row, at > 0 ? rows[at - 1] : headerRow));
  return { entries: sorter.entries, leftOut: sorter.leftOut, ...reconcile(sorter) };
}
