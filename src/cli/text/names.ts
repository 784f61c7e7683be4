import type { BookRisk } from '../../engine/portfolio/types';
import { matchTable, notModelledTable } from '../../tables/names';
import { block } from './layout';
import { tableText } from './table';

const MOST_SHOWN = 15;

const rest = (count: number): string | false => count > MOST_SHOWN && `--json gives all ${count}.`;

export function namesText(book: BookRisk): string[] {
  const [leftOut, matched] = [book.notModelled?.length ?? 0, book.matches?.length ?? 0];
  return [
    leftOut > 0 ? block('Not modelled', tableText(notModelledTable(book, MOST_SHOWN)), rest(leftOut)) : '',
    matched > 0 ? block('Names matched', tableText(matchTable(book, MOST_SHOWN)), rest(matched)) : '',
  ];
}
