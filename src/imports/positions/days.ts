// A Date column gives the day of the whole file, the day of each block of a history, or merely when each row was bought.
import { dayOf } from '../../engine/calendar/days';
import { note, warning } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { listSome } from '../../text';
import { quote } from '../cells/text';
import type { Entry, TableReading } from './reading';

const WEEK = 7;

const namesIn = (entries: Entry[]): Set<string> =>
  new Set(entries.map(({ book, position }) => `${book}\n${position.instrument}`));

/** A history lists most of one day's instruments again on the next. */
function isHistory(days: Entry[][]): boolean {
  const names = days.map(namesIn);
  let [kept, possible] = [0, 0];
  for (let at = 1; at < names.length; at++) {
    kept += [...names[at]].filter((name) => names[at - 1].has(name)).length;
    possible += Math.max(names[at].size, names[at - 1].size);
  }
  return 2 * kept >= possible;
}

/** A few rows on days far apart, under a heading that says no more than Date. */
function mayBePurchases(days: Entry[][], heading: string): boolean {
  const [before, last] = days.slice(-2);
  const gap = Math.abs(dayOf(last[0].position.date ?? '') - dayOf(before[0].position.date ?? ''));
  return (
    /^(?:date|datum|fecha)$/i.test(heading) &&
    gap > WEEK &&
    (last.length === 1 || 2 * last.length <= before.length)
  );
}

/** Gives each position its date, where the dates are those on which the positions were held. */
export function settleDays(entries: Entry[], { table, layout, dates, options }: TableReading): Warning[] {
  const { date: column } = layout;
  const byText = new Map<string, Entry[]>();
  for (const entry of column ? entries : []) {
    const text = entry.cells.filledText(column);
    const day = text && (dates.certain(text) ?? text);
    if (day) (byText.get(day) ?? byText.set(day, []).get(day))?.push(entry);
  }
  if (!column || byText.size === 0 || options.trades === 'net') return [];
  if (byText.size === 1) {
    const date = dates.certain([...byText.keys()][0]);
    if (date) for (const { position } of entries) position.date = date;
    return [];
  }
  const days = [...byText].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, held]) => held);
  const isOfPurchases =
    days.every((held) => held.length === 1) &&
    table.columns.some(({ heading }) => /cost|purchase|paid|buy|entry/i.test(heading));
  const isChosen = Boolean(options.columns?.date);
  if (!isChosen && (isOfPurchases || !isHistory(days))) {
    const names = days.flatMap((held) => [...namesIn(held)]);
    const repeats = new Set(names).size < names.length;
    const message = `${table.label} has rows for ${byText.size} dates (${listSome([...byText.keys()], quote)}), and all are added up. If it lists the positions anew for each day, choose ${quote(column.heading)} as the Date column. If those are the days of purchase, leave that column out.`;
    return [(repeats && !isOfPurchases ? warning : note)('several-dates', message)];
  }
  for (const { cells, position } of entries) {
    position.date = dates.read(cells, column);
    if (!position.date)
      throw cells.refuse(
        'bad-date',
        `${quote(cells.text(column))} under ${quote(column.heading)} is no date, and the other rows are of several days. Give it one.`,
      );
  }
  const message = `${table.label} lists the positions anew for each of ${byText.size} days, and only one day's are held at a time. If its rows are purchases, to be added up, leave the column ${quote(column.heading)} out.`;
  return [(isChosen || !mayBePurchases(days, column.heading) ? note : warning)('dated-positions', message)];
}
