import type { BookRisk } from '../../engine/portfolio/types';
import { contractTables } from '../../tables/contracts';
import { block } from './layout';
import { tableText } from './table';

const MOST_ROWS = 15;

export const contractsText = (book: BookRisk): string[] =>
  contractTables(book, MOST_ROWS).map(({ title, table, omitted }) =>
    block(title, tableText(table), omitted > 0 && `--json gives ${omitted.toLocaleString('en-US')} more.`),
  );
