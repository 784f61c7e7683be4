import { InputError } from '../../engine/errors';
import { setting, words } from '../../engine/findings/words';
import { groupBy } from '../../engine/group-by';
import { listSome } from '../../text';
import { isCurrency, roughNumber } from '../cells/numbers';
import { quote } from '../cells/text';
import type { ReadOptions } from '../types';
import { closeOfBars, isAdjusted, looksLikeVolume } from './bars';
import type { Column } from './columns';
import type { LocatedTable } from './locate';
import { headingKey, isField, priceRank } from './vocabulary';

export function inGroups<Item>(items: Item[], keyOf: (item: Item) => string | number): Item[][] {
  return [...groupBy(items, keyOf).values()];
}

export function instrumentKey({ block, instrument }: Column): string {
  return `${block} ${headingKey(instrument)}`;
}

function isRowNumber(column: Column, table: LocatedTable): boolean {
  const values = column.sample.filter((value) => !Number.isNaN(value));
  if (values.length === 0 || !values.every(Number.isInteger) || priceRank(column.role) > 1) return false;
  const isUnnamed =
    !column.isHeaded ||
    /^(unnamed\W*\d*|index|no|nr|n|row|obs|t|x|s\.? ?no|sr\.? ?no)\.?$/i.test(column.heading);
  if (isUnnamed && column.index < (table.dates.blocks[0]?.columns[0] ?? 0)) return true;
  const ones = values.filter((value, row) => Math.abs(value - values[row - 1]) === 1).length;
  const isCounting = ones >= 0.9 * (values.length - 1) && new Set(values).size === values.length;
  return isCounting && (column.index === 0 || (values.length > 2 && Math.min(...values) <= 1));
}

/** Numbers that could be a series: no row numbers, codes or parts of the date. */
function candidates(columns: Column[], table: LocatedTable): Column[] {
  const numeric = columns.filter(
    (column) => column.content === 'numbers' && (column.role === null || isField(column.role)),
  );
  const counted = numeric.filter((column) => !isRowNumber(column, table));
  return counted.length > 0 ? counted : numeric;
}

/** Of one instrument's columns, the one that best stands for it. */
function bestOf(group: Column[], wantsReturns: boolean): Column | undefined {
  const rank = ({ role, field }: Column): number => {
    if (role === 'return') return (wantsReturns ? 10 : 0.2) + (/log/i.test(field) ? 0.1 : 0);
    return role === null ? 1.5 : priceRank(role);
  };
  const best = group.reduce((winner, column) => (rank(column) > rank(winner) ? column : winner));
  return rank(best) > 0 ? best : undefined;
}

const isCopy = (column: Column, other: Column): boolean =>
  column.sample.every((value, row) => Object.is(value, other.sample[row]));

/** With the columns that have the same heading and other values: instruments whose names are missing. */
function withNamesakes(best: Column | undefined, group: Column[]): Column[] {
  return group.filter((column) => column === best || (column.field === best?.field && !isCopy(column, best)));
}

/** Under a heading that is not known, the column after a close may show by its values that it is the adjusted one. */
function adjustedAfter(close: Column, columns: Column[]): Column | undefined {
  const next = columns.find(({ index }) => index === close.index + 1);
  if (close.role !== 'close' || !next || next.sample.length < 20 || next.field === close.field)
    return undefined;
  const isUnknown =
    next.role === null || (next.role === 'close' && !next.isPhrase && !isCurrency(next.instrument));
  return isUnknown && !isCopy(next, close) && isAdjusted(next, close) ? next : undefined;
}

/** A price with its open, high, low or volume: whatever else such a table has is no instrument. */
function hasBars(group: Column[]): boolean {
  return (
    group.some(({ role }) => priceRank(role) > 1) &&
    group.some(({ role }) => ['bar', 'quote', 'volume'].includes(role ?? ''))
  );
}

function byHeadings(columns: Column[], wantsReturns: boolean): Column[] {
  const groups = inGroups(columns, instrumentKey);
  const withBars = new Set(groups.filter(hasBars));
  const hasLoneClose =
    columns.some(({ role }) => priceRank(role) > 3) &&
    columns.some(({ role, isPhrase }) => isPhrase && role === 'bar');
  if (withBars.size > 0 || hasLoneClose) {
    const kept = groups.filter(
      (group) => withBars.has(group) || group.some(({ role }) => priceRank(role) > 3),
    );
    const best = kept.flatMap((group) => withNamesakes(bestOf(group, wantsReturns), group));
    const adjusted = best.length > 0 && withBars.size === 1 ? adjustedAfter(best[0], columns) : undefined;
    if (adjusted) return [adjusted, ...best.slice(1).filter((column) => column !== adjusted)];
    // "Price" beside "Close (EUR)" and "Adj Close (EUR)" is still one instrument.
    const isUnit = ({ instrument }: Column): boolean =>
      instrument === '' || isCurrency(instrument.replace(/^in /, ''));
    const isOne =
      best.length === kept.length &&
      best.every(isUnit) &&
      best.some(({ instrument }) => instrument === '') &&
      new Set(best.map(({ block }) => block)).size === 1;
    return isOne ? [bestOf(best, wantsReturns) ?? best[0]] : best;
  }
  const hasPlainPrice = columns.some(({ role, isPhrase }) => isPhrase && priceRank(role) > 1);
  // Beside a price, or a bid and an ask, a spread is theirs. Otherwise it is a series.
  const takesSpreads = !hasPlainPrice && !columns.some(({ role, isPhrase }) => isPhrase && role === 'quote');
  const chosen = groups.flatMap((group) => {
    if (group.every(({ role, field }) => role === null || (takesSpreads && /^\W*spread\W*$/i.test(field))))
      return group;
    // "High Yield" and "Small Value" are names, unless the rest of the heading has a price of its own.
    const best = bestOf(group, wantsReturns);
    const alike = new Set(withNamesakes(best, group));
    if (best)
      return group.filter((column) => alike.has(column) || (column.role === 'level' && !column.isPhrase));
    return group.filter(
      ({ isPhrase, role }) => role === 'quote' || role === 'bar' || !(isPhrase || hasPlainPrice),
    );
  });
  return withoutOwnReturn(chosen, wantsReturns);
}

/** A column headed just "Return" beside a single other one belongs to it. */
function withoutOwnReturn(chosen: Column[], wantsReturns: boolean): Column[] {
  const isOwnReturn = ({ role, instrument }: Column): boolean => role === 'return' && instrument === '';
  if (
    chosen.length !== 2 ||
    chosen.filter(({ role }) => role === 'return').length !== 1 ||
    !chosen.some(isOwnReturn)
  )
    return chosen;
  const other = chosen.find((column) => !isOwnReturn(column));
  if (other?.sample.some((value) => value < 0)) return chosen;
  return chosen.filter((column) => isOwnReturn(column) === wantsReturns);
}

/** With fewer rows, a price may stand still by chance. */
const ROWS_OF_A_CONSTANT = 20;

function neverChanges(
  { grid, start, end }: LocatedTable,
  { index, sample }: Column,
  fewest: number,
): boolean {
  const first = sample.find((value) => !Number.isNaN(value)) ?? NaN;
  const same = sample.filter((value) => value === first).length;
  if (same < fewest || sample.some((value) => value !== first && !Number.isNaN(value))) return false;
  const values = new Set<number>([NaN]);
  for (let row = start; row < end && values.size < 3; row++) values.add(roughNumber(grid.cell(row, index)));
  return values.size < 3;
}

/** A constant is a code or a unit of quotation. So, in a long table, is any unknown column beside a "Close" or a "Value". */
function withoutAttributes(
  table: LocatedTable,
  chosen: Column[],
  isLong: boolean,
  keepsConstants = false,
): Column[] {
  const isValue = ({ role, isPhrase }: Column): boolean => isPhrase && priceRank(role) > 0;
  const hasValue = chosen.some(isValue);
  if (keepsConstants && !hasValue && !isLong && chosen.length > 1) return chosen;
  const isAttribute = (column: Column): boolean =>
    (hasValue && isLong) || neverChanges(table, column, hasValue ? 3 : ROWS_OF_A_CONSTANT);
  const kept = chosen.filter((column) => isValue(column) || !isAttribute(column));
  return kept.length > 0 ? kept : chosen;
}

/** With the close unreadable, the open must not take its place unseen. */
function refuseUnreadClose(columns: Column[], chosen: Column[], { label, grid, start }: LocatedTable): void {
  const close = columns.find(
    ({ role, isPhrase, content }) => isPhrase && priceRank(role) > 1 && ['text', 'nothing'].includes(content),
  );
  if (!close || chosen.some(({ role }) => priceRank(role) > 1 || role === null || role === 'return')) return;
  throw new InputError(
    'unreadable-values',
    words`${label}: the column ${close.heading} has no numbers; it starts with ${quote(grid.cell(start, close.index))}. Correct it, or choose another with ${setting('columns')}.`,
  );
}

export function matchColumns(columns: Column[], headings: string[]): Column[] {
  const exact = new Set(headings);
  const unmatched = new Set(headings.map(headingKey));
  for (const { heading } of columns) if (exact.has(heading)) unmatched.delete(headingKey(heading));
  unmatched.delete('');
  return columns.filter(
    ({ heading, field }) =>
      exact.has(heading) || unmatched.has(headingKey(heading)) || unmatched.has(headingKey(field)),
  );
}

export function missingColumn(label: string, wanted: string[], columns: Column[]): InputError {
  const have = listSome(columns, ({ heading }) => heading, 8) || 'none';
  return new InputError(
    'no-such-column',
    `${label} has no usable column ${listSome(wanted, quote)}. Choose among its columns: ${have}.`,
  );
}

/** The columns to read as series, in file order. */
export function chooseValueColumns(
  table: LocatedTable,
  columns: Column[],
  options: ReadOptions,
  { isNewestFirst, isLong }: { isNewestFirst: boolean; isLong: boolean },
): Column[] {
  if (options.columns?.length) {
    const numeric = columns.filter(({ content }) => content === 'numbers');
    const matched = matchColumns(numeric, options.columns);
    if (matched.length === 0) throw missingColumn(table.label, options.columns, numeric);
    return matched;
  }
  const numeric = candidates(columns, table);
  const wantsReturns = options.values === 'percent' || options.values === 'decimal';
  const hasPrice = numeric.some(({ role, isPhrase }) => priceRank(role) > (isPhrase ? 1 : 2));
  const closes = hasPrice
    ? []
    : inGroups(numeric, ({ block }) => block).map((block) => closeOfBars(block, isNewestFirst));
  if (closes.length > 0 && closes.every((close) => close !== null)) return closes;

  const named = withoutAttributes(table, byHeadings(numeric, wantsReturns), isLong, options.keepConstants);
  refuseUnreadClose(columns, named, table);
  const prices = named.filter((column) => priceRank(column.role) > 1 || !looksLikeVolume(column));
  return (prices.length > 0 ? prices : named).sort((a, b) => a.index - b.index);
}

const MOST_REMEMBERED = 50;

/** What to store so that the same columns are read again. A plain wide table stays open to new instruments. */
export function rememberColumns(columns: Column[], chosen: Column[]): string[] | undefined {
  const numeric = columns.filter(({ content }) => content === 'numbers');
  if (chosen.length === numeric.length && chosen.every(({ role, isHeaded }) => isHeaded && !priceRank(role)))
    return undefined;
  const fields = [...new Set(chosen.map(({ field }) => field.replace(/^\W+|\W+$/g, '') || field))];
  const matched = fields.length < chosen.length ? matchColumns(numeric, fields) : [];
  const isSame =
    matched.length === chosen.length && matched.every((column, index) => column === chosen[index]);
  if (isSame) return fields;
  // Each linked series stores the list, and so many columns make a wide table however few its rows.
  return chosen.length > MOST_REMEMBERED ? undefined : chosen.map(({ heading }) => heading);
}
