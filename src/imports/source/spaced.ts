import { parseDate } from '../cells/dates';
import { isMissing, isNumber } from '../cells/numbers';
import { checkCount, MAX_CELLS, MAX_COLUMNS, MAX_ROWS } from '../limits';
import { describeHeading } from '../table/vocabulary';
import { unwrap } from './delimited';
import { type Grid, gridOfRows, PLAIN_TRAITS, sampleRows } from './grid';

interface Token {
  text: string;
  start: number;
  end: number;
}

/** The most words that one cell is tried with: "Tue, 2 Jan 2024 4:00 PM EST". */
const LONGEST_DATE_WORDS = 7;

const WIDE_GAP = /\S(?: {2}|\t)\s*\S/;

function joined(words: Token[]): Token {
  return {
    text: words.map(({ text }) => text).join(' '),
    start: words[0].start,
    end: words[words.length - 1].end,
  };
}

/** How many of the words from `first` on, each a single space from the last, make one cell. */
function cellLength(words: Token[], first: number, isAlignedData: boolean): number {
  let run = 1;
  while (run < LONGEST_DATE_WORDS && words[first + run]?.start === words[first + run - 1].end + 1) run++;
  if (run === 1) return 1;
  const { text } = words[first];
  const phrase = (length: number): string => joined(words.slice(first, first + length)).text;
  if (!/^-?\d+[.,]\d+$/.test(text)) {
    for (let length = run; length > 1; length--) {
      const candidate = phrase(length);
      // A price may follow a date, so a date that is whole in its first word takes in only a time.
      const hasWords = /^\d{1,4}\.? \p{L}|^\p{L}|\d:\d/u.test(candidate);
      if (
        hasWords &&
        !/\d[.,]\d+$/.test(candidate.replace(/:\d+[.,]\d+|\d+\.\d+\.\d+/, '')) &&
        parseDate(candidate)
      )
        return length;
    }
  }
  const isName = words
    .slice(first, first + run)
    .every((word) => /\p{L}|&/u.test(word.text) && !isMissing(word.text));
  if (isAlignedData && (isName || isNumber(phrase(run)))) return run;
  if (/^\p{Sc}$/u.test(text) || /^[\p{Sc}%]$/u.test(words[first + 1].text)) return 2;
  if (!/^\p{L}/u.test(text)) return 1;
  // In "Close Adj Close" the last two words belong together.
  const isPair = (at: number): boolean =>
    at + 2 <= first + run && describeHeading(joined(words.slice(at, at + 2)).text).isPhrase;
  return isPair(first) && !isPair(first + 1) ? 2 : 1;
}

function tokenise(line: string): Token[] {
  const words = Array.from(line.matchAll(/"[^"]*"|[^ \t]+/g), (match) => ({
    text: match[0],
    start: match.index,
    end: match.index + match[0].length,
  }));
  const isAlignedData = WIDE_GAP.test(line) && words.some(({ text }) => isNumber(text) || parseDate(text));
  const tokens: Token[] = [];
  for (let first = 0; first < words.length;) {
    const length = cellLength(words, first, isAlignedData);
    tokens.push(length === 1 ? words[first] : joined(words.slice(first, first + length)));
    first += length;
  }
  return tokens;
}

export function splitOnSpaces(line: string): string[] {
  return tokenise(line).map(({ text }) => unwrap(text));
}

/** Where each column lies, if the fullest rows keep theirs apart; otherwise null. */
function columnSpans(rows: Token[][]): Token[] | null {
  const width = Math.max(...rows.map((tokens) => tokens.length));
  const full = rows.filter((tokens) => tokens.length === width);
  const spans = (full[0] ?? []).map((_, column) => ({
    text: '',
    start: Math.min(...full.map((tokens) => tokens[column].start)),
    end: Math.max(...full.map((tokens) => tokens[column].end)),
  }));
  const isPadded = spans.some((span, column) => column > 0 && span.start > spans[column - 1].end + 1);
  return isPadded && spans.every((span, column) => column === 0 || span.start > spans[column - 1].end)
    ? spans
    : null;
}

/** By position, so that a blank cell or a heading of several words moves nothing sideways. */
function alignTo(spans: Token[], tokens: Token[]): string[] {
  const cells = spans.map(() => '');
  let column = 0;
  tokens.forEach((token, index) => {
    const distance = ({ start, end }: Token): number => Math.max(start - token.end, token.start - end);
    // A word that stands under no column goes with the neighbour that it touches.
    const followsOn = token.start === tokens[index - 1]?.end + 1;
    const next = tokens[index + 1];
    const leadsOn = next?.start === token.end + 1;
    while (column + 1 < spans.length && distance(spans[column + 1]) < distance(spans[column])) {
      if (followsOn && !leadsOn && distance(spans[column + 1]) >= 0) break;
      column++;
    }
    if (leadsOn && !followsOn && cells[column] !== '' && column + 1 < spans.length) column++;
    cells[column] = `${cells[column]} ${unwrap(token.text)}`.trim();
  });
  return cells;
}

/** Text whose columns are set apart by spaces, aligned or not. */
export function spacedGrid(text: string, fileName: string): Grid {
  const lines = text.split(/\r\n?|\n/, MAX_ROWS + 1);
  checkCount(lines.length, MAX_ROWS, 'rows', fileName);
  for (const line of lines) {
    if (line.length > MAX_COLUMNS)
      checkCount(line.split(/[ \t]+/, MAX_COLUMNS + 1).length, MAX_COLUMNS, 'columns', fileName);
  }
  const ending = lines.at(-1) === '' ? 'line-end' : 'mid-line';
  if (ending === 'line-end') lines.pop();
  const dataRows = sampleRows(0, lines.length)
    .map((row) => tokenise(lines[row]))
    .filter(
      (tokens) =>
        tokens.filter((token) => isNumber(token.text) || parseDate(token.text)).length * 2 > tokens.length,
    );
  const spans = columnSpans(dataRows);
  let cellCount = 0;
  const rows = lines.map((line, row) => {
    const tokens = tokenise(line);
    checkCount((cellCount += Math.max(tokens.length, spans?.length ?? 0)), MAX_CELLS, 'cells', fileName);
    const mayBeCutOff =
      ending === 'mid-line' && row === lines.length - 1 && line.length < lines[row - 1]?.length;
    const isProse =
      spans &&
      !WIDE_GAP.test(line) &&
      tokens.length !== spans.length &&
      /\p{L} \p{L}/u.test(line) &&
      !parseDate(tokens[0].text);
    if (isProse) return [line.trim()];
    const isOdd = spans && tokens.length > 0 && tokens.length !== spans.length && !mayBeCutOff;
    return isOdd ? alignTo(spans, tokens) : tokens.map((token) => unwrap(token.text));
  });
  return gridOfRows(rows, { ...PLAIN_TRAITS, separator: 'space', ending });
}
