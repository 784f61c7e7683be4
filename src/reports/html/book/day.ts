// The day's P&L and the change in the VaR, by desk and by position.
import { bookScale } from '../../../tables/book';
import { causesOf, changeByDesk, largest, pnlByDesk, pnlTable, varChangeTable } from '../../../tables/run';
import { format, note, section } from '../elements';
import type { Content } from '../markup';
import { pageTable } from '../table';
import type { BookView } from './view';

const MOST_LISTED = 15;

const restInWords = (count: number): Content =>
  count > MOST_LISTED &&
  note(`These are the ${MOST_LISTED} largest of ${format.integer(count)}; an XLSX report lists them all.`);

export function pnlSection(view: BookView): Content {
  const pnl = view.run?.pnl;
  if (!pnl || pnl.positions.length < 2) return null;
  const scale = bookScale(view.risk);
  const causes = causesOf(pnl.causes).map(({ cause }) => cause);
  const desks = pnlByDesk(pnl.positions);
  const positions = largest(pnl.positions, MOST_LISTED, ({ profit }) => profit).map((part) => ({
    ...part,
    name: part.label,
  }));
  return section(
    `Hypothetical P&L since ${format.date(pnl.since)}`,
    view,
    [
      desks.length > 1 && pageTable(pnlTable('Group', desks, scale)),
      pageTable(pnlTable('Position', positions, scale, causes.length > 1 ? causes : [])),
      restInWords(pnl.positions.length),
    ],
    'long',
  );
}

export function varChangeSection(view: BookView): Content {
  const { change } = view.risk;
  if (!change?.byPosition || change.byPosition.length < 2) return null;
  const scale = bookScale(view.risk);
  const desks = changeByDesk(change.byPosition);
  const positions = largest(change.byPosition, MOST_LISTED, ({ trades, market }) => trades + market).map(
    (part) => ({
      ...part,
      name: part.instrument,
    }),
  );
  return section(
    `Change in the VaR since ${format.date(change.since)}`,
    view,
    [
      desks.length > 1 && pageTable(varChangeTable('Group', desks, scale)),
      pageTable(varChangeTable('Position', positions, scale)),
      restInWords(change.byPosition.length),
    ],
    'long',
  );
}
