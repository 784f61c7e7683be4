// A list of trades has names and quantities too, and adding them up as they stand would count sales as purchases.
import { note, warning } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { listSome } from '../../text';
import { fold, quote } from '../cells/text';
import { AmbiguityError } from '../questions';
import { rowCells } from '../source/grid';
import type { Entry, TableReading } from './reading';
import { type Column, columnsWithRole, type PositionsTable, rankAs } from './table';

const SALE = /\b(?:sell|sold|sale|sld|stc|sto|verkauf|vente|verkoop|venta|venda|vendita|salj|salt)\b|卖出|売/;
const PURCHASE =
  /\b(?:buy|bought|purchase|bot|bto|btc to|reinvest\w*|kauf|achat|koop|compra|acquisto|kop|kopt)\b|买入|買/;
const OPINION =
  /rating|recommend|signal|analyst|consensus|view|opinion|advice|note|comment|strategy|target|rebalanc/i;
const PRESENT_WORTH = /(?:current|last|market|mkt|mark) ?(?:price|val)|unreali[sz]ed/i;
/** An open position has a trade date or a commission too, but seldom so many such columns. */
const FEWEST_TRADE_HEADINGS = 3;

const directionOf = (text: string): number =>
  SALE.test(fold(text)) ? -1 : PURCHASE.test(fold(text)) ? 1 : 0;

/** The column that says whether each row is a purchase or a sale. */
export function actionColumn({ columns }: PositionsTable): Column | undefined {
  return columns.find(
    (column) =>
      !column.isNumeric &&
      !column.isEmpty &&
      !OPINION.test(column.heading) &&
      rankAs(column, 'instrument') === undefined &&
      !column.sample.some((text) => /^(?:hold|neutral)$/i.test(text)) &&
      column.sample.filter(directionOf).length > 0.25 * column.sample.length,
  );
}

/** Buy and Sell under Side are how some desks write long and short, so those need a further sign. */
export function looksLikeTrades(table: PositionsTable): boolean {
  const action = actionColumn(table);
  const signs = columnsWithRole(table, 'trade');
  if (action) return rankAs(action, 'side') === undefined || signs.length > 1;
  // A list of open positions may say when each was bought, but a list of trades does not say what they are worth now.
  if (table.columns.some(({ heading }) => PRESENT_WORTH.test(heading))) return false;
  const hasOrders = signs.some(({ heading }) => /proceeds|(?:order|transaction).?id/i.test(heading));
  return signs.length >= FEWEST_TRADE_HEADINGS || (hasOrders && signs.length > 1);
}

export function askAboutTrades(table: PositionsTable): never {
  const column = actionColumn(table) ?? columnsWithRole(table, 'trade')[0];
  const line = table.grid.line(table.headerRow ?? table.rows[0]);
  throw new AmbiguityError(
    `${table.label}, row ${line}: the column ${quote(column.heading)} (${listSome([...new Set(column.sample)], quote, 2)}) shows a list of purchases and sales, not of positions. Export the positions, or net the trades if they go back to the account's start.`,
    {
      option: 'trades',
      text: 'What are the rows?',
      answers: [
        { value: 'net', label: 'Trades: net them into positions' },
        { value: 'positions', label: 'Positions, each as it stands' },
      ],
    },
  );
}

/** A journal keeps the positions that were closed among the open ones, with the sizes that they had. */
export function closedRows(entries: Entry[], { table }: TableReading): Warning[] {
  const status = table.columns.find(({ heading }) => /^(?:position )?(?:status|state)$/i.test(heading));
  const closed = entries.filter(
    ({ cells, stated }) => /^(?:closed|sold)$/i.test(cells.text(status)) && (stated.value ?? stated.quantity),
  );
  const rows = listSome(closed, ({ cells, position }) => `row ${cells.line} (${quote(position.instrument)})`);
  const message = `${table.label}: ${quote(status?.heading ?? '')} marks ${rows} as closed or sold, but such a row has a size and counts as held. Remove it, or export only the open positions.`;
  return closed.length > 0 ? [warning('closed-rows', message)] : [];
}

/** The rows that are purchases or sales, each with its direction, which is 0 where the quantity bears the sign. */
export function tradesIn(
  table: PositionsTable,
  quantity: Column | undefined,
): { directions: Map<number, number>; warnings: Warning[] } {
  const { grid, label } = table;
  const action = actionColumn(table);
  const directions = new Map<number, number>();
  const others: number[] = [];
  for (const row of table.rows) {
    const direction = action ? directionOf(String(grid.cell(row, action.index))) : 0;
    const text = action ? String(grid.cell(row, action.index)) : rowCells(grid, row).join(' ');
    if (direction !== 0 || !action) directions.set(row, direction);
    else if (
      quantity &&
      /[1-9]/.test(String(grid.cell(row, quantity.index))) &&
      !/dividend|interest/i.test(text)
    )
      others.push(row);
  }
  const warnings = [
    note(
      'trades-netted',
      `${label}: its trades are netted into positions, which is right only if they go back to the account's start.`,
    ),
  ];
  if (others.length > 0) {
    const rows = listSome(
      others,
      (row) => `row ${grid.line(row)} (${quote(grid.cell(row, action?.index ?? 0))})`,
    );
    warnings.push(
      warning(
        'trades-left-out',
        `${label}: some rows have a quantity, but are neither purchases nor sales, and were left out: ${rows}. If they are splits or transfers, the positions are wrong: export the positions themselves.`,
      ),
    );
  }
  return { directions, warnings };
}
