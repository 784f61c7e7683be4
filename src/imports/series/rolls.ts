// A history of front futures leaps at each roll by the gap between two contracts, which nobody gains or loses.
import { isoDate } from '../../engine/calendar/days';
import { note } from '../../engine/findings/words';
import { plural } from '../../text';
import { fold } from '../cells/text';
import type { Column } from '../table/columns';
import type { ImportedSeries } from '../types';
import type { SeriesSource } from './observations';

const CONTRACT =
  /^((front|active|current|futures?|contract) )?(contract|expiry|expiration|expires|maturity|delivery|last trad(e|ing)|verfall|echeance|vencimiento)( (date|day|month|code|name|symbol))?$/;
/** A column that changes more often than this says something else. */
const FEWEST_ROWS_A_CONTRACT = 4;

export const namesContract = ({ heading }: Column): boolean =>
  CONTRACT.test(fold(heading.replace(/(?<=\p{Ll})(?=\p{Lu})|[_.]/gu, ' ')));

const contractColumns = new WeakMap<Column[], Column[]>();

/** Each series of a wide table asks, so its headings are read once. */
function contractsAmong(columns: Column[]): Column[] {
  const found = contractColumns.get(columns) ?? columns.filter(namesContract);
  contractColumns.set(columns, found);
  return found;
}

/** Marks the days on which a column of the table names another contract than on the day before. */
export function markRolls(
  series: ImportedSeries,
  source: SeriesSource,
  rows: number[],
  columns: Column[],
): void {
  const { table, timeline, column: own } = source;
  const { calendar } = timeline;
  const column = contractsAmong(columns).find((each) => each !== own && each.block === own.block);
  if (!column || !calendar || series.kind === 'return') return;
  const named = rows.filter((row) => table.grid.cell(row, column.index) !== '');
  const rolls = named.filter(
    (row, at) =>
      at > 0 && table.grid.cell(row, column.index) !== table.grid.cell(named[at - 1], column.index),
  );
  if (rolls.length === 0 || (rolls.length > 1 && rolls.length * FEWEST_ROWS_A_CONTRACT > rows.length)) return;
  series.rollDates = rolls.map((row) => isoDate(calendar.days[row]));
  const text = `${series.name} changes its contract ${plural(rolls.length, 'time')}, by the column ${column.heading}. The gap between two contracts is no P&L, so the moves of those days are left out.`;
  series.warnings.push(note('roll-gaps', text));
}
