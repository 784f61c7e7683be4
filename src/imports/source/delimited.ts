import { parsePlainNumber } from '../cells/numbers';
import { checkCount, MAX_CELLS, MAX_ROWS } from '../limits';
import type { DecimalMark, Separator } from '../types';
import { type Grid, type GridTraits, PLAIN_TRAITS } from './grid';

export type Delimiter = Exclude<Separator, 'space'>;
export const DELIMITERS: Record<Delimiter, string> = {
  tab: '\t',
  semicolon: ';',
  pipe: '|',
  none: '\n',
  comma: ',',
};

const [LINE_FEED, RETURN, SPACE, QUOTE, EQUALS] = [10, 13, 32, 34, 61];
/** A quote that stays open for longer is a stray one, and must not swallow the rows below it. */
const LONGEST_QUOTED_CELL = 4000;

/** Going down one column of a wider table misses the processor's caches at every row, so a band of columns is read at once. */
const WIDE = 256;
const BAND = 32;

class Offsets {
  items: Uint32Array;
  count = 0;

  constructor(expectedCount: number) {
    this.items = new Uint32Array(8 + Math.ceil(expectedCount));
  }

  push(offset: number): void {
    if (this.count === this.items.length) {
      const larger = new Uint32Array(this.count * 2);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.count++] = offset;
  }
}

/**
 * Delimited text, held as the offset of each cell. A CSV library would make a string of every cell:
 * over a gigabyte for a file at the size limit, and most of the time for a file of which one column is used.
 */
export class DelimitedGrid implements Grid {
  readonly rowCount: number;
  readonly traits: GridTraits;
  columnCount = 0;
  /** Each row's cell starts, and then one past its end. */
  private readonly starts: Offsets;
  private readonly firstCells: Offsets;
  private readonly lines: Offsets;
  private readonly delimiter: number;
  private readonly sign: string;
  /** Null for a text with quotes, or with lines that end in different ways. */
  private readonly lineEnd: string | null;
  private nextSign: number;
  private nextLine = 1;
  private band: { first: number; mark: DecimalMark; numbers: Float64Array } | undefined;

  constructor(
    private readonly text: string,
    separator: Delimiter,
    fileName: string,
  ) {
    this.starts = new Offsets(text.length / 7);
    this.firstCells = new Offsets(text.length / 200);
    this.lines = new Offsets(text.length / 200);
    this.sign = DELIMITERS[separator];
    this.delimiter = this.sign.charCodeAt(0);
    this.lineEnd = text.includes('"')
      ? null
      : !text.includes('\r')
        ? '\n'
        : /\r(?!\n)|(?<!\r)\n/.test(text)
          ? null
          : '\r';
    this.nextSign = separator === 'none' ? -1 : text.indexOf(this.sign);
    const ending = /[\r\n]/.test(text.slice(-1)) ? 'line-end' : 'mid-line';
    this.traits = { ...PLAIN_TRAITS, separator, ending };
    for (let at = 0; at < text.length;) {
      at = this.scanRow(at, fileName);
      checkCount(this.lines.count, MAX_ROWS, 'rows', fileName);
    }
    this.rowCount = this.lines.count;
    this.firstCells.push(this.starts.count);
  }

  width(row: number): number {
    return this.firstCells.items[row + 1] - this.firstCells.items[row] - 1;
  }

  line(row: number): number {
    return this.lines.items[row];
  }

  cell(row: number, column: number): string {
    if (!(column >= 0 && column < this.width(row))) return '';
    const index = this.firstCells.items[row] + column;
    const { text } = this;
    const start = this.starts.items[index];
    const end = this.starts.items[index + 1] - 1;
    const cell = text.slice(start, end);
    const [first, last] = [text.charCodeAt(start), text.charCodeAt(end - 1)];
    const isBare = first > QUOTE && first < 127 && first !== EQUALS && last > SPACE && last < 127;
    return isBare ? cell : unwrap(cell);
  }

  number(row: number, column: number, mark: DecimalMark): number {
    if (column >= this.width(row)) return NaN;
    const index = this.firstCells.items[row] + column;
    return parsePlainNumber(this.text, this.starts.items[index], this.starts.items[index + 1] - 1, mark);
  }

  numbers(column: number, mark: DecimalMark): Float64Array | null {
    const { rowCount } = this;
    if (this.columnCount < WIDE) return null;
    const first = column - (column % BAND);
    if (this.band?.first !== first || this.band.mark !== mark) {
      const numbers = this.band?.numbers ?? new Float64Array(BAND * rowCount);
      for (let row = 0; row < rowCount; row++)
        for (let at = 0; at < BAND; at++) numbers[at * rowCount + row] = this.number(row, first + at, mark);
      this.band = { first, mark, numbers };
    }
    return this.band.numbers.subarray((column - first) * rowCount, (column - first + 1) * rowCount);
  }

  /** Returns where the next row starts. */
  private scanRow(start: number, fileName: string): number {
    const { text, starts } = this;
    const first = starts.count;
    this.firstCells.push(first);
    this.lines.push(this.nextLine++);
    starts.push(start);
    const end = this.lineEnd === null ? this.scanCells(start) : this.findCells(start, this.lineEnd);
    checkCount(starts.count, MAX_CELLS, 'cells', fileName);
    this.columnCount = Math.max(this.columnCount, starts.count - first);
    starts.push(end + 1);
    return end + (text.charCodeAt(end) === RETURN && text.charCodeAt(end + 1) === LINE_FEED ? 2 : 1);
  }

  /** With no quote to heed, the runtime's own search does the work. Returns where the row ends. */
  private findCells(start: number, lineEnd: string): number {
    const { text, starts, sign } = this;
    const found = text.indexOf(lineEnd, start);
    const end = found < 0 ? text.length : found;
    let at = this.nextSign;
    for (; at >= 0 && at < end; at = text.indexOf(sign, at + 1)) starts.push(at + 1);
    this.nextSign = at;
    return end;
  }

  /** Returns where the row ends. */
  private scanCells(start: number): number {
    const { text, delimiter, starts } = this;
    let at = start;
    for (const { length } = text; at < length; at++) {
      const code = text.charCodeAt(at);
      if (code === delimiter && code !== LINE_FEED) starts.push(at + 1);
      else if (code > QUOTE) continue;
      else if (code === LINE_FEED || code === RETURN) break;
      else if (code === QUOTE && this.opensCell(at)) at = this.skipQuoted(at);
    }
    return at;
  }

  private opensCell(quoteAt: number): boolean {
    const cellStart = this.starts.items[this.starts.count - 1];
    return (
      quoteAt === cellStart ||
      (quoteAt - cellStart < 16 && /^ *=?$/.test(this.text.slice(cellStart, quoteAt)))
    );
  }

  /** Returns the closing quote's offset, or the opening one's if nothing closes the cell. */
  private skipQuoted(opening: number): number {
    const { text } = this;
    const limit = Math.min(text.length, opening + LONGEST_QUOTED_CELL);
    let lineCount = 0;
    for (let at = opening + 1; at < limit; at++) {
      const code = text.charCodeAt(at);
      if (code === LINE_FEED || (code === RETURN && text.charCodeAt(at + 1) !== LINE_FEED)) lineCount++;
      if (code !== QUOTE) continue;
      if (text.charCodeAt(at + 1) === QUOTE) at++;
      else if (!this.endsCell(at + 1)) return opening;
      else {
        this.nextLine += lineCount;
        return at;
      }
    }
    if (limit === text.length && lineCount === 0) this.traits.ending = 'mid-quote';
    return opening;
  }

  private endsCell(from: number): boolean {
    let at = from;
    while (this.text.charCodeAt(at) === SPACE) at++;
    const code = this.text.charCodeAt(at);
    return at === this.text.length || code === this.delimiter || code === LINE_FEED || code === RETURN;
  }
}

/** `="007"` is how an export keeps a spreadsheet from changing a cell. */
export function unwrap(raw: string): string {
  const cell = raw.trim();
  const start = cell.startsWith('="') ? 2 : 1;
  if (cell[start - 1] !== '"' || cell.length <= start || !cell.endsWith('"')) return cell;
  const inner = cell.slice(start, -1).trim();
  return inner.includes('"') ? inner.replaceAll('""', '"').replace(/^="(.*)"$/, '$1') : inner;
}
