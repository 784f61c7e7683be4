import { listNames, listSome, plural } from '../../../text';
import { note, warning } from '../../findings/words';
import { percentOfGross } from '../../labels';
import type { Warning } from '../../types';
import { placeOf } from '../holdings/rows';
import type { Book, Position } from '../types';
import { MAPPED_OUT, NO_SERIES, statedValue } from './match';
import type { Quotes } from './quotes';
import type { Coverage, NotModelled } from './types';

/** Above this share of the gross value, what is left out puts the figures in doubt. */
const NOT_MODELLED_THRESHOLD = 0.01;

/** The types whose value is what they stand to lose. */
const FUNDED = ['stock', 'fund', 'cash', 'bond', 'future', 'debt', 'convertible', 'structured product'];

export interface LeftOut extends NotModelled {
  /** A derivative's value, or that of a position with a DV01, says little of its risk. */
  isLeveraged: boolean;
}

function valueOf(position: Position, quotes: Quotes): number | null {
  const { converted, currency } = position;
  const own = statedValue(position);
  const inOwn = own === null ? null : quotes.convert(own, currency, null);
  return converted && position.value == null
    ? (quotes.convert(converted.value, converted.currency, null) ?? inOwn)
    : inOwn;
}

/** The rows of one name and reason, added up, the largest first. */
export function leftOutOf(positions: Position[], quotes: Quotes): LeftOut[] {
  const byName = new Map<string, LeftOut>();
  for (const position of positions) {
    const { instrument, notModelled: reason, type, row, dv01, quantity } = position;
    if (!reason) continue;
    const key = `${instrument}\n${reason}`;
    const entry = byName.get(key) ?? { instrument, rows: [], value: 0, reason, isLeveraged: false };
    const value = valueOf(position, quotes);
    entry.rows.push(row ?? 0);
    entry.value = value === null || entry.value === null ? null : entry.value + value;
    entry.isLeveraged ||=
      quantity !== 0 && (Boolean(dv01) || (Boolean(type) && !FUNDED.includes(type ?? '')));
    byName.set(key, entry);
  }
  const sizeOf = ({ value }: LeftOut): number => Math.abs(value ?? Number.MAX_VALUE);
  return [...byName.values()].sort((a, b) => sizeOf(b) - sizeOf(a));
}

const names = (some: LeftOut[]): string => listNames(some.map(({ instrument }) => instrument));

/** Prices mend only a name that has no series. What the user has mapped out needs no remedy. */
function remediesFor(leftOut: LeftOut[]): string {
  const isUnpriced = ({ reason }: LeftOut): boolean => reason.startsWith(NO_SERIES);
  const unpriced = leftOut.filter(isUnpriced);
  const uncovered = leftOut.filter((entry) => !isUnpriced(entry) && entry.reason !== MAPPED_OUT);
  const subject = uncovered.length > 0 ? `a name with no series (${names(unpriced)})` : 'a name';
  return [
    unpriced.length > 0 ? ` To count ${subject}, add its prices, or map it to a series or a proxy.` : '',
    uncovered.length > 0
      ? ` To count ${names(uncovered)}, give any terms that are missing, or enter an equivalent position, such as a DV01 or an exposure to the underlying.`
      : '',
  ].join('');
}

export function coverageOf(
  book: Book,
  leftOut: LeftOut[],
  gross: number,
): Required<Omit<Coverage, 'matches'>> & { warnings: Warning[] } {
  const notModelled = leftOut.map(({ instrument, rows, value, reason }) => ({
    instrument,
    rows,
    value,
    reason,
  }));
  const missing = leftOut.reduce((sum, { value }) => sum + Math.abs(value ?? 0), 0);
  const share = missing > 0 ? missing / (gross + missing) : 0;
  if (leftOut.length === 0) return { notModelled, notModelledShare: 0, warnings: [] };
  const unsized = leftOut.filter(({ value }) => value === null);
  const leveraged = leftOut.filter(({ isLeveraged, value }) => isLeveraged && value !== null);
  const message = [
    `${placeOf(
      book,
      leftOut.flatMap(({ rows }) => rows).sort((a, b) => a - b),
    )}: the figures leave out ${plural(leftOut.length, 'position')} that ${leftOut.length === 1 ? 'is' : 'are'} not modelled`,
    unsized.length < leftOut.length ? `, worth ${percentOfGross(share)} of the gross value` : '',
    `: ${listSome(leftOut, ({ instrument }) => listNames([instrument]))}.`,
    unsized.length > 0 ? ` The size of ${names(unsized)} is not known.` : '',
    leveraged.length > 0 ? ` The risk of ${names(leveraged)} can be far larger than its value.` : '',
    remediesFor(leftOut),
  ].join('');
  const isDoubtful = share > NOT_MODELLED_THRESHOLD || unsized.length + leveraged.length > 0;
  return {
    notModelled,
    notModelledShare: share,
    warnings: [(isDoubtful ? warning : note)('not-modelled', message, { figures: { share } })],
  };
}
