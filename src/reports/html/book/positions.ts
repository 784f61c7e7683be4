import { TREE_NOTE } from '../../../format/fund';
import { bookScale } from '../../../tables/book';
import { contractTables } from '../../../tables/contracts';
import { treeTable } from '../../../tables/fund';
import { groupTable, largestComponents, positionTable } from '../../../tables/positions';
import type { Table } from '../../../tables/table';
import { format, note, section } from '../elements';
import type { Content, Markup } from '../markup';
import { pageTable } from '../table';
import type { BookView } from './view';

/** About two pages. The spreadsheets hold every position. */
const MOST_LISTED = 80;
const MOST_CONTRACTS = 40;
/** A table of no more rows is kept on one page. */
const SHORT_TABLE = 15;
/** From this size on, amounts in full would leave the names no room. */
const LARGEST_IN_FULL = 1e9;

function fitted<Row>(table: Table<Row>, { risk }: BookView): Markup {
  const compact = Math.max(risk.gross, risk.headline.es) >= LARGEST_IN_FULL;
  return pageTable({ ...table, scale: { ...bookScale(risk), compact } });
}

export function groupSection(view: BookView): Content {
  const { risk, fund } = view;
  if (fund && fund.tree.length > 1)
    return section('Groups', view, [fitted(treeTable(risk, fund), view), note(TREE_NOTE)], 'long');
  return view.risk.groups.length > 1 && section('Groups', view, fitted(groupTable(view.risk), view), 'long');
}

export function positionSection(view: BookView): Markup {
  const { risk, money, period } = view;
  const { listed, rest } = largestComponents(risk.positions, MOST_LISTED);
  const restVar = rest.reduce((sum, { contribution }) => sum + contribution.var, 0);
  const remark = note([
    `The components add up to the book's 1-${period} 99% VaR of ${money(risk.headline.var)} and its 97.5% ES of ${money(risk.headline.es)}. `,
    rest.length > 0 &&
      `The ${format.count(rest.length, 'smaller component')} not listed make ${money(restVar)} of the VaR; an XLSX or CSV report lists them all.`,
  ]);
  return section('Positions', view, [fitted(positionTable(risk, listed), view), remark], 'long');
}

export function contractSections(view: BookView): Content {
  return contractTables(view.risk, MOST_CONTRACTS).map(({ title, table, remark, omitted }) => {
    const rest = omitted > 0 && ` An XLSX report lists ${format.integer(omitted)} more.`;
    return section(
      title,
      view,
      [fitted(table, view), note([remark, rest])],
      table.rows.length > SHORT_TABLE ? 'long' : undefined,
    );
  });
}
