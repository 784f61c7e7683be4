import { periodOf, PERIODS_PER_YEAR } from '../../engine/calendar/periods';
import type { LevelUnit } from '../../engine/types';
import { fold } from '../cells/text';
import { rowCells } from '../source/grid';
import type { LocatedTable } from '../table/locate';
import { describeHeading, priceRank } from '../table/vocabulary';
import type { ReturnKind } from '../types';
import { isPersistent, type KindHints } from './kind';
import { couldBeRate, hasMaturity, levelUnitOf, namesLevel, PERCENT, titlesLevel } from './level';
import type { ColumnValues, SeriesSource } from './observations';
import { datesOf } from './timeline';

const LOG = /(?<![a-z])(log|ln|lret|continuous|stetig)|对数|対数/;
const SIMPLE =
  /simple|arithmetic|discrete|diskret|einfach|(pct|percent(age)?|%)[ _.]?(change|chg)|(change|chg|var)[ _.(]*(pct|percent|%)|^(retx|dlyret|dret[wn]d)$|涨跌幅|騰落率|등락률/;

/** The lines above a table's header. */
export function titleOf({ grid, headerRows }: LocatedTable): string {
  return headerRows
    .slice(0, -1)
    .map((row) => rowCells(grid, row).slice(0, 20).join(' '))
    .join('\n');
}

function writtenAs({ table: { grid }, column }: SeriesSource, rows: number[]): KindHints['writtenAs'] {
  if (rows.slice(0, 5).some((row) => /[%％]/.test(String(grid.cell(row, column.index))))) return 'percent';
  return grid.traits.percentColumns.has(column.index) ? 'decimal' : null;
}

function headedAs({ column, ownName }: SeriesSource, values: number[], title: string): KindHints['headedAs'] {
  const hasOnlyPercentSign =
    column.role === 'return' &&
    !['return', 'extra'].includes(describeHeading(column.field.replace('%', '')).role ?? '');
  // In many languages the word for a return is also that for a yield, which is a bond's or has a maturity.
  const mayBeYield =
    /债|債/.test(column.heading) || (hasMaturity(column.heading) && isPersistent(values, 0.4));
  if (column.role === 'return' && !hasOnlyPercentSign && !(mayBeYield && namesLevel(column.heading, values)))
    return 'return';
  if (namesLevel(column.heading, values) || (ownName !== column.heading && namesLevel(ownName, values)))
    return 'level';
  if (hasOnlyPercentSign) return couldBeRate(values) ? 'percent' : 'return';
  if (priceRank(column.role) > 1) return 'price';
  return titlesLevel(title, values) ? 'level' : null;
}

export function kindHints(source: SeriesSource, { rows, values }: ColumnValues, title: string): KindHints {
  const period = periodOf(datesOf(source.timeline, rows.slice(-22)));
  return {
    headedAs: headedAs(source, values, title),
    writtenAs: writtenAs(source, rows),
    mentionsPercent: PERCENT.test(fold(`${source.column.heading} ${title}`)),
    stepDays: PERIODS_PER_YEAR.day / PERIODS_PER_YEAR[period],
  };
}

export function statedLevelUnit(
  source: SeriesSource,
  { rows, values }: ColumnValues,
  title: string,
): LevelUnit {
  if (writtenAs(source, rows)) return 'percent';
  return levelUnitOf([source.column.heading, source.ownName], `${title}\n${source.name}`, values);
}

/** What the heading says that its returns are. */
export function statedReturns({ column }: SeriesSource): ReturnKind | undefined {
  const heading = fold(column.heading.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' '));
  return LOG.test(heading)
    ? 'log'
    : SIMPLE.test(heading) || SIMPLE.test(fold(column.heading))
      ? 'simple'
      : undefined;
}
