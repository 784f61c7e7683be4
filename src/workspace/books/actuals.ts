// A book's actual P&L and NAV, from its linked file.
import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { countUpTo } from '../../engine/backtest/count-up-to';
import type { ActualRow } from '../../imports/actuals';
import { readLinkedFile } from '../sources';
import type { Definition } from './definition';
import type { Close } from './record/closes';
import type { ActualDay } from './types';

export interface Actuals {
  on(date: string, previous: Close | undefined, standing: Close | undefined, isLast: boolean): ActualDay;
  differsFrom(close: Close, previous: Close | undefined): boolean;
}

const NONE: ActualDay = { pnl: null, nav: null };

/** Null where no file is linked. */
export async function readLinkedActuals({ name, source, choices }: Definition): Promise<ActualRow[] | null> {
  if (!choices.actual) return null;
  const { path, book = name } = choices.actual;
  const { readActuals } = await import('../../imports/actuals');
  const names = 'book' in source && source.book ? [source.book, name, book] : [name, book];
  return readActuals(readLinkedFile(path), basename(path), names);
}

/**
 * The file decides for the dates that it spans. For the others what is recorded stays, so a file may hold its last
 * days alone. `rows` is null where none is linked, and empty where the linked one could not be read.
 */
export function actualsOf(rows: ActualRow[] | null): Actuals {
  const dates = rows?.map(({ date }) => date) ?? [];
  let nav: number | null = null;
  const navs = rows?.map((row) => (nav = row.nav ?? nav)) ?? [];

  const on: Actuals['on'] = (date, previous, standing, isLast) => {
    const recorded = standing?.keys?.actual;
    if (!rows) return (!isLast && recorded) || NONE;
    const end = countUpTo(dates, date);
    const isSpanned = end > 0 && date <= dates[dates.length - 1];
    if (!isSpanned && recorded && recorded.pnl !== null) return recorded;
    const earlierNav = previous?.keys?.actual.nav ?? null;
    if (end === 0) return { pnl: null, nav: recorded?.nav ?? earlierNav };
    // What was booked on a day with no run, such as a holiday, belongs to the next one.
    const start = previous ? countUpTo(dates, previous.asOf) : end - Number(dates[end - 1] === date);
    const amounts = isSpanned ? rows.slice(start, end).flatMap(({ pnl }) => pnl ?? []) : [];
    return {
      pnl: amounts.length > 0 ? amounts.reduce((sum, amount) => sum + amount) : null,
      nav: navs[end - 1] ?? earlierNav,
    };
  };
  return {
    on,
    differsFrom: (close, previous) =>
      close.keys !== null && !isDeepStrictEqual(close.keys.actual, on(close.asOf, previous, close, false)),
  };
}
