import { matchTable, notModelledLine, notModelledTable } from '../../../tables/names';
import { format, note, section } from '../elements';
import type { Content } from '../markup';
import { pageTable } from '../table';
import type { BookView } from './view';

const MOST_LISTED = 40;
const SHORT_TABLE = 15;

const rest = (count: number): string | false =>
  count > MOST_LISTED && `An XLSX report lists ${format.integer(count - MOST_LISTED)} more.`;

export function nameSections(view: BookView): Content {
  const { risk } = view;
  const [leftOut, matched] = [risk.notModelled?.length ?? 0, risk.matches?.length ?? 0];
  const length = (count: number): 'long' | undefined => (count > SHORT_TABLE ? 'long' : undefined);
  return [
    leftOut > 0 &&
      section(
        'Not modelled',
        view,
        [
          pageTable(notModelledTable(risk, MOST_LISTED)),
          note([`${notModelledLine(risk)}. No figure of this report counts them. `, rest(leftOut)]),
        ],
        length(leftOut),
      ),
    matched > 0 &&
      section(
        'Names and what they stand for',
        view,
        [pageTable(matchTable(risk, MOST_LISTED)), rest(matched) && note(rest(matched))],
        length(matched),
      ),
  ];
}
