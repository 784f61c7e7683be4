// One close of a stored book: its P&L, the change in its VaR, its revisions and its signature.
import {
  changeByGroup,
  FEWEST_ZONE_DAYS,
  recordedBacktest,
  type BookLedgerRow,
  type SignOff,
} from '../../engine/portfolio/ledger';
import { UNGROUPED } from '../../format/book';
import { bookScale } from '../../tables/book';
import { causesOf, exceptionTable, largest, pnlTable, revisionTable, varChangeTable } from '../../tables/run';
import { plural } from '../../text';
import type { BookDetail, RunDetail } from '../../workspace/books/types';
import { block, wrap } from './layout';
import { money } from './numbers';
import { tableText } from './table';

const PARTS_SHOWN = 10;

export const instant = (iso: string): string => `${iso.slice(0, 19).replace('T', ' ')} UTC`;

export function signOffText(signOff: SignOff | null): string {
  if (!signOff) return 'Not signed.';
  const { by, at, comment } = signOff;
  return `Signed by ${by} at ${instant(at)}${comment ? `: ${comment}` : '.'}`;
}

const named = <Part extends { group: string | null }>({
  group,
  ...part
}: Part): Omit<Part, 'group'> & { name: string } => ({
  ...part,
  name: group ?? UNGROUPED,
});

const heading = (noun: string, count: number): string =>
  count > PARTS_SHOWN ? `${noun}, the ${PARTS_SHOWN} largest` : noun;

function pnlText({ risk }: BookDetail, { pnl, actual, explanation }: RunDetail): string[] {
  if (!pnl) return [];
  const { since, profit, causes, groups, positions } = pnl;
  const byCause = causesOf(causes).map(({ name, profit }) => `${name.toLowerCase()} ${money(profit)}`);
  const parts = largest(positions, PARTS_SHOWN, (part) => part.profit).map((part) => ({
    ...part,
    name: part.label,
  }));
  return [
    block(
      wrap(
        `Hypothetical P&L since ${since}: ${money(profit)}${byCause.length > 1 ? ` (${byCause.join(', ')})` : ''}`,
      ),
      actual !== null && `Actual P&L: ${money(actual)}`,
      explanation && wrap(`Explanation: ${explanation.text}`),
      tableText(pnlTable(heading('Position', positions.length), parts, bookScale(risk))),
    ),
    groups.length > 1 ? tableText(pnlTable('Group', groups.map(named), bookScale(risk))) : '',
  ];
}

function varChangeText({ risk }: BookDetail): string[] {
  const { change } = risk;
  if (!change?.byPosition) return [];
  const { since, byPosition } = change;
  const groups = changeByGroup(change);
  const parts = largest(byPosition, PARTS_SHOWN, (part) => part.trades + part.market).map((part) => ({
    ...part,
    name: part.instrument,
  }));
  return [
    block(
      `Change in the VaR since ${since}, by position`,
      tableText(varChangeTable(heading('Position', byPosition.length), parts, bookScale(risk))),
    ),
    groups.length > 1 ? tableText(varChangeTable('Group', groups.map(named), bookScale(risk))) : '',
  ];
}

export const explanationText = (book: BookDetail): string[] =>
  book.run ? [...pnlText(book, book.run), ...varChangeText(book)] : [];

export function backtestText(ledger: BookLedgerRow[]): string {
  const { days, exceptions, actual, zone } = recordedBacktest(ledger);
  if (days === 0) return '';
  const verdict = zone ? `Basel zone ${zone}` : `too few for a Basel zone, which needs ${FEWEST_ZONE_DAYS}`;
  const onActual = actual ? `, and ${actual.exceptions} in ${actual.days} on actual P&L` : '';
  const table = exceptionTable(ledger);
  return block(
    wrap(
      `The recorded VaR had ${plural(exceptions, 'exception')} in ${plural(days, 'outcome')} on hypothetical P&L${onActual}: ${verdict}.`,
    ),
    table.rows.length > 0 && tableText({ ...table, rows: table.rows.slice(0, PARTS_SHOWN) }),
  );
}

export function revisionText({ run, risk }: BookDetail): string {
  if (!run) return '';
  const { asOf, revision, revisions, isStanding, calculatedLater, signOff } = run;
  const which =
    revisions.length > 1
      ? `, revision ${revision}${isStanding ? '' : ', which a later one has replaced'}`
      : '';
  return block(
    wrap(`Run of ${asOf}${which}${calculatedLater ? ', calculated later' : ''}. ${signOffText(signOff)}`),
    revisions.length > 1 && tableText(revisionTable(revisions, revision, bookScale(risk), instant)),
  );
}
