// A title may say what no column does: that the rows under it are short, or in yen, or in thousands.
import { note } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { listSome } from '../../text';
import { brief, fold, quote } from '../cells/text';
import { range } from '../source/grid';
import { isAmount } from './amounts';
import { isNear, valueRatio } from './contract';
import { currencyCode } from './currencies';
import { scaleOf } from './headings';
import type { Entry, TableReading, Title, Titles } from './reading';
import { unitOf } from './row-units';
import { filledCells, type PositionsTable } from './table';

const HELD =
  '(?:positions?|holdings?|securities|investments|equit(?:y|ies)|(?:common )?stocks?|bonds|options|book)';
const WRITTEN = '(?:(?:call|put) )?options written|written (?:(?:call|put) )?options';
const SHORT = new RegExp(
  `^(?:shorts?|short sales|short(?: ${HELD})+|(?:${HELD} )+short|(?:${HELD} )*sold short|(?:${WRITTEN}))$`,
);
const LONG = new RegExp(
  `^(?:longs?|long(?: ${HELD})+|(?:${HELD} )+long|options purchased|purchased options)$`,
);
const IN_UNITS = new RegExp(
  `^(?:(?:all )?(?:${HELD}|amounts|(?:market )?values|figures|alle betrage|betrage|werte) (?:are )?(?:(?:stated|shown|expressed|held) )?in|(?:(?:expressed|stated) )?in|(?:(?:base|reporting|account|portfolio|fund) )?currency) `,
);
const BESIDE_UNITS = /^(?:of|positions?|holdings?|account)$/i;
const SEARCHED_ROWS = 15;

/** Nothing unless the words are about units alone, as those of `EUR Corporate Bond Fund` are not. */
function unitsIn(part: string): Pick<Title, 'currency' | 'scale'> {
  const words = part.replace(/\bU\.? ?S\.? dollars\b/i, 'USD').match(/[\p{L}\p{N}]+|\p{Sc}/gu) ?? [];
  const lead = IN_UNITS.exec(`${fold(words.join(' '))} `)?.[0].trim();
  const units: Pick<Title, 'currency' | 'scale'> = {};
  for (const word of words.slice(lead?.split(' ').length ?? 0)) {
    const scale = word.length > 2 && word !== '1000' ? scaleOf(word) : undefined;
    const currency = /^[$¥]$/.test(word) ? null : currencyCode(word, 'known');
    if (scale) units.scale = scale;
    else if (currency) units.currency = currency;
    else if (!BESIDE_UNITS.test(word) && !/^(?:[$¥]|dollars|in)$/i.test(word)) return {};
  }
  return units;
}

/** What a row of one or two cells says of the rows under it, if anything. */
export function titleIn({ grid }: PositionsTable, row: number): Title | null {
  const cells = filledCells(grid, row).map(String);
  const text = cells.join(' ');
  if (cells.length === 0 || cells.length > 2 || text.length > 200 || cells.some(isAmount)) return null;
  if (cells.length === 2 && !/currency:?$/i.test(cells[0])) return null;
  const plain = fold(text)
    .replace(/[^\p{L}]+/gu, ' ')
    .trim();
  const side = SHORT.test(plain) ? -1 : LONG.test(plain) ? 1 : undefined;
  if (side) return { text, side };
  // The bracket after a fund's name may be its share class, so a currency alone does not count there.
  const parts = text.split(/[(),;]| - /).map((part, at) => ({ part: part.trim(), at }));
  const said = parts.filter(({ part, at }) => at === 0 || !currencyCode(part, 'known'));
  const title: Title = Object.assign({ text }, ...said.map(({ part }) => unitsIn(part)));
  return title.currency || title.scale ? title : null;
}

/** The titles just over a table's headings, and those at the top of the file that give a scale. */
export function titlesOver(table: PositionsTable): Title[] {
  const { grid, headerRow } = table;
  if (headerRow === null) return [];
  const isNarrow = (row: number): boolean => {
    const cells = filledCells(grid, row);
    return cells.length < 2 || (cells.length === 2 && !cells.some(isAmount));
  };
  let start = headerRow;
  while (start > Math.max(0, headerRow - SEARCHED_ROWS) && isNarrow(start - 1)) start--;
  const titlesOf = (from: number, to: number): Title[] =>
    range(from, to).flatMap((row) => titleIn(table, row) ?? []);
  const ofFile = titlesOf(0, Math.min(start, SEARCHED_ROWS)).filter(({ scale }) => scale);
  return [...ofFile, ...titlesOf(start, headerRow)];
}

export function withTitle(titles: Titles, title: Title): Titles {
  const said = (['side', 'currency', 'scale'] as const).filter((what) => title[what]);
  return { ...titles, ...Object.fromEntries(said.map((what) => [what, title])) };
}

/** Gives the values their titles' units, where no heading or cell gives others, and says what titles have changed. */
export function settleTitles(entries: Entry[], reading: TableReading): Warning[] {
  const { table, layout } = reading;
  const changed = new Map<string, number[]>();
  const record = ({ cells }: Entry, { text }: Title, taken: string): void => {
    const said = `${quote(text)} is taken to say that ${taken}`;
    (changed.get(said) ?? changed.set(said, []).get(said))?.push(cells.line);
  };
  const isInUnits =
    layout.value?.scale !== 1 || entries.some(({ position }) => isNear(valueRatio(position), 1, 0.12));
  for (const entry of entries) {
    const { position, titles } = entry;
    const { side, currency, scale } = titles;
    if (side && entry.side < 0 && !layout.side) record(entry, side, 'the positions are short');
    if (
      scale?.scale &&
      !isInUnits &&
      !unitOf(entry.cells, reading) &&
      (position.value ?? position.converted) != null
    ) {
      position.value &&= brief(position.value * scale.scale);
      if (position.converted) position.converted.value *= scale.scale;
      record(entry, scale, `the values are multiplied by ${scale.scale.toLocaleString('en-US')}`);
    }
    const fitsSign = !position.currencySign || /D$|^JPY$|^CNY$/.test(currency?.currency ?? '');
    if (currency?.currency && !position.currency && position.value !== null && fitsSign) {
      position.currency = currency.currency;
      record(entry, currency, `the values are in ${currency.currency}`);
    }
  }
  return [...changed].map(([said, rows]) =>
    note(
      'title-applied',
      `${table.label}, ${rows.length > 1 ? 'rows' : 'row'} ${listSome(rows, String)}: the title ${said}.`,
    ),
  );
}
