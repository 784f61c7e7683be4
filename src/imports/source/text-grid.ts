import { parseDate, parseTime } from '../cells/dates';
import { isMissing, isNumber } from '../cells/numbers';
import type { Cell } from '../cells/text';
import type { Separator } from '../types';
import { type Delimiter, DelimitedGrid, DELIMITERS } from './delimited';
import { type Grid, range, rowCells, sampleRows } from './grid';
import { spacedGrid, splitOnSpaces } from './spaced';

/** In the order that settles a tie: "0,5" alone is one number and not two. */
const SEPARATORS: Separator[] = [...(Object.keys(DELIMITERS) as Delimiter[]), 'space'];
/** "Jan 2, 2024" left unquoted between commas. */
const DATE_WITH_COMMA = /(?<=^|,)[A-Z][a-z]{2,8}\.? \d\d?, \d{4}(?=,)/gm;
const DECLARATION = /^"?sep=(.)"?[,;\t]*(?=[\r\n])/i;
const SAMPLED_LINES = 12;
const SAMPLED_LENGTH = 400;

/** The starts of lines from all over the text, so that no title or footer can outvote the data. */
function sampleLines(text: string): string[] {
  const lines = new Set<string>();
  const lineEnd = /[\r\n]+/g;
  for (let part = 0, at = 0; part < SAMPLED_LINES && at < text.length; part++) {
    lines.add(text.slice(at, at + SAMPLED_LENGTH).split(/[\r\n]/, 1)[0]);
    lineEnd.lastIndex = Math.max(at, Math.floor((text.length * part) / SAMPLED_LINES));
    at = lineEnd.test(text) ? lineEnd.lastIndex : text.length;
  }
  const tail = text
    .slice(-SAMPLED_LENGTH)
    .split(/[\r\n]+/)
    .slice(1)
    .filter(Boolean);
  return [...lines, ...tail.slice(-2)].filter((line) => /\d/.test(line));
}

/** How much the cells look like data: most for a date beside numbers. */
function plausibility(row: Cell[]): number {
  const cells = row.map(String).filter((cell) => !isMissing(cell));
  const numbers = cells.filter(isNumber);
  const others = cells.filter((cell) => !numbers.includes(cell));
  const dateCount = others.filter((cell) => parseDate(cell)).length;
  const timeCount = others.filter((cell) => !Number.isNaN(parseTime(cell))).length;
  const hasDate = dateCount > 0 || numbers.some((cell) => /^(\d{8,14}|[2-5]\d{4})$/.test(cell));
  const share = (numbers.length + dateCount + timeCount) / Math.max(1, cells.length);
  return share + (hasDate && row.length > 1 ? 2 : 0);
}

function detectSeparator(lines: string[], fileName: string): Separator {
  let best: Separator = 'none';
  let bestScore = 0;
  for (const separator of SEPARATORS) {
    const mark = separator === 'space' ? ' ' : DELIMITERS[separator];
    if (separator !== 'none' && !lines.some((line) => line.includes(mark) || line.includes('\t'))) continue;
    // Splitting on spaces is slow, and has nothing to add once a delimiter gives dated rows.
    if (separator === 'space' && bestScore > 2 * lines.length) continue;
    const split = (line: string): Cell[] =>
      separator === 'space' ? splitOnSpaces(line) : rowCells(new DelimitedGrid(line, separator, fileName), 0);
    const score = lines.reduce((sum, line) => sum + plausibility(split(line)), 0);
    // Spaces also occur inside cells, so they must do clearly better.
    const margin = separator === 'space' ? 0.25 * lines.length : 1e-9;
    if (score > bestScore + margin) [best, bestScore] = [separator, score];
  }
  return best === 'tab' && !lines.some((line) => line.includes('\t')) ? 'none' : best;
}

/** The sign that follows the date on every sampled line, where that is none of the usual separators. */
function rareSeparator(lines: string[]): string | undefined {
  const signs = lines.map((line) => /^\d+([-/.])\d+\1\d+([^\w\s,;|./-])\d/u.exec(line)?.[2]);
  return signs.every((sign) => sign === signs[0]) ? signs[0] : undefined;
}

function cut(text: string, fileName: string, given?: Separator): Grid {
  const declaration = DECLARATION.exec(text);
  let body = declaration ? text.slice(declaration[0].length) : text;
  let lines = sampleLines(body);
  let separator = given;
  const sign = declaration?.[1] ?? rareSeparator(lines);
  if (sign && sign !== ' ' && (separator ?? 'tab') === 'tab') {
    separator ??= (Object.keys(DELIMITERS) as Delimiter[]).find((name) => DELIMITERS[name] === sign) ?? 'tab';
    if (separator === 'tab') body = body.replaceAll(sign, '\t');
  }
  if ((separator ?? 'comma') === 'comma' && lines.some((line) => line.search(DATE_WITH_COMMA) >= 0)) {
    body = body.replace(DATE_WITH_COMMA, '"$&"');
    lines = sampleLines(body);
  }
  separator ??= detectSeparator(lines, fileName);
  return separator === 'space' ? spacedGrid(body, fileName) : new DelimitedGrid(body, separator, fileName);
}

/** A CSV opened under another locale lands whole in a sheet's first column, and is saved that way. */
export function unpackFirstColumn(grid: Grid, fileName: string): Grid {
  const rows = sampleRows(0, grid.rowCount);
  if (rows.some((row) => rowCells(grid, row).some((cell, column) => column > 0 && cell !== ''))) return grid;
  const packed = rows
    .map((row) => grid.cell(row, 0))
    .filter((cell) => /\d.*[,;\t|]/.test(String(cell).slice(0, 200)));
  if (packed.filter((cell) => !isNumber(cell)).length * 2 < rows.length) return grid;
  const lines = range(0, grid.rowCount).map((row) => `${grid.cell(row, 0)}\n`);
  return cut(lines.join(''), fileName);
}

export function textGrid(text: string, fileName: string, separator?: Separator): Grid {
  const grid = cut(text, fileName, separator);
  return separator ? grid : unpackFirstColumn(grid, fileName);
}

/** The delimiter that cuts the most rows into one same number of cells. */
export function evenSeparator(text: string, fileName: string): Separator | undefined {
  if (DECLARATION.test(text)) return undefined;
  const head = text.slice(0, SAMPLED_LINES * SAMPLED_LENGTH);
  const scored = (['tab', 'semicolon', 'pipe', 'comma'] as const).map((separator) => {
    const grid = new DelimitedGrid(head, separator, fileName);
    const widths = range(0, grid.rowCount).map((row) => grid.width(row));
    const cutRows = widths.filter((width) => width > 1);
    const alike = Math.max(0, ...cutRows.map((width) => cutRows.filter((other) => other === width).length));
    return { separator, score: alike + cutRows.length };
  });
  const best = scored.reduce((winner, next) => (next.score > winner.score ? next : winner));
  return best.score > 0 ? best.separator : undefined;
}
