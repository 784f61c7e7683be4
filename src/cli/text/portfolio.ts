import { periodName } from '../../engine/calendar/periods';
import type { FundRisk } from '../../engine/fund/types';
import type { BookBacktest, BookRisk, Hedge, PortfolioBook } from '../../engine/portfolio/types';
import { challengersInWords, isWhole, STRESSED_BELOW_TODAY, stressNotes } from '../../format/book';
import {
  allocationTable,
  bookScale,
  hedgeTable,
  horizonTable,
  stressFootnotes,
  stressTable,
} from '../../tables/book';
import { coverageTable, forecastersOf } from '../../tables/checks';
import { contractTables } from '../../tables/contracts';
import { isFund, treeTable } from '../../tables/fund';
import { notModelledLine, matchTable, notModelledTable } from '../../tables/names';
import { groupTable, largestComponents, positionTable } from '../../tables/positions';
import { incrementalTable } from '../../tables/what-if';
import { plural } from '../../text';
import { fundText, limitsText, navLine } from './fund';
import { block, warningList, wrap } from './layout';
import { fixed, money } from './numbers';
import { tableText } from './table';

const MOST_POSITIONS_SHOWN = 30;

/** The paragraphs of a book's risk, without its warnings. */
export function bookText(book: BookRisk, fund: FundRisk | null, hasLimitTable = isFund(fund)): string[] {
  return [
    block(headline(book), notModelledLine(book), navLine(book, fund)),
    hasLimitTable ? limitsText(book, fund) : '',
    tableText(horizonTable(book)),
    changeText(book),
    groupText(book, fund),
    positionText(book),
    ...contractsText(book),
    ...namesText(book),
    stressText(book),
    ...fundText(book, fund),
    basisText(book),
  ];
}

/** With the answers to whatever else was asked. */
export function portfolioText(book: PortfolioBook): string[] {
  const { afterTrade, hedges, allocated, backtest } = book;
  return [
    ...bookText(book, book, true),
    afterTrade ? block('What-if: after the trade', tableText(incrementalTable(book, afterTrade))) : '',
    hedges ? hedgeText(book, hedges) : '',
    allocationText(book),
    backtest ? backtestText(book, backtest) : '',
    warningList([book, afterTrade, allocated, backtest].flatMap((part) => part?.warnings ?? [])),
  ];
}

function groupText(book: BookRisk, fund: FundRisk | null): string {
  if (fund && fund.tree.length > 1) return tableText(treeTable(book, fund));
  return book.groups.length > 1 ? tableText(groupTable(book)) : '';
}

function headline({
  name,
  asOf,
  currency,
  positions,
  gross,
  net,
  volatility,
  headline,
  challengers,
  basis,
}: BookRisk): string {
  return block(
    `${name}, as of ${asOf}${currency ? `, in ${currency}` : ''}: ${plural(positions.length, 'position')}${gross > 0 ? `, gross ${money(gross)}, net ${money(net)}` : ''}`,
    `Next ${periodName(basis.daysPerYear)}: 99% VaR ${money(headline.var)}, 97.5% ES ${money(headline.es)}, volatility ${money(volatility.mean)}`,
    challengersInWords({ challengers }, money),
  );
}

function changeText({ change, headline }: BookRisk): string {
  if (!change) return '';
  const amount = (value: number): string => money(value, isWhole(headline.var));
  // An earlier release stored no split into trades and market moves.
  const parts = change.byPosition
    ? [`trades ${amount(change.trades)}`, `market moves ${amount(change.market)}`]
    : (['positions', 'volatilities', 'correlations', 'tail'] as const).map(
        (part) => `${part} ${amount(change[part])}`,
      );
  return wrap(`Change in the VaR since ${change.since}: ${amount(change.total)} (${parts.join(', ')})`);
}

function positionText(book: BookRisk): string {
  const { positions, diversification } = book;
  const { listed, rest } = largestComponents(positions, MOST_POSITIONS_SHOWN);
  return block(
    tableText(positionTable(book, listed)),
    rest.length > 0 && `--json gives ${plural(rest.length, 'smaller component')} too.`,
    positions.length > 1 &&
      (diversification.var >= 0
        ? `Diversification saves ${money(diversification.var)} of VaR.`
        : 'Diversification saves no VaR: these positions have had their worst losses together.'),
  );
}

const ISO = { date: (date: string | null | undefined): string => date ?? '' };

function stressText(book: BookRisk): string {
  const { stressed } = book;
  const tests = stressTable(book);
  return block(
    tests.rows.length > 0 && tableText(tests),
    ...stressFootnotes(book, ISO).map((note) => wrap(note)),
    stressed &&
      wrap(
        [
          `Stressed, on the year from ${stressed.from} to ${stressed.to}: 99% VaR ${money(stressed.var)}, 97.5% ES ${money(stressed.es)}.`,
          ...(stressed.isBelowToday ? [STRESSED_BELOW_TODAY] : []),
          ...stressNotes(ISO, stressed),
        ].join(' '),
      ),
  );
}

function basisText({ basis: { from, days, daysPerYear, rates }, currency }: BookRisk): string {
  if (days === 0) return '';
  const exchange = rates
    .map((rate) => `1 ${rate.currency} = ${Number(rate.rate.toPrecision(6))} ${currency}`)
    .join(', ');
  const fitted = `${plural(days, periodName(daysPerYear))} since ${from}`;
  return wrap(
    `Filtered historical simulation of the book's own P&L, on ${fitted}.${exchange && ` ${exchange}.`}`,
  );
}

function hedgeText(book: BookRisk, hedges: Hedge[]): string {
  if (hedges.length === 0)
    return 'No single trade in these series lowers both the VaR and the recent volatility.';
  return block('Best hedges', tableText(hedgeTable(book, hedges)));
}

function allocationText(book: PortfolioBook): string {
  const { allocation, allocated } = book;
  if (!allocation || !allocated) return '';
  const figures = (label: string, { annualVolatility, var: loss, es }: typeof allocated.after): string =>
    `${label} volatility ${fixed(annualVolatility, 1)}% a year, 99% VaR ${money(loss)}, 97.5% ES ${money(es)}`;
  return block(
    `Allocation by ${allocated.rule}, gross ${money(allocated.gross)}`,
    tableText(allocationTable(book, allocation, allocated.gross)),
    figures('Today:', allocated.before),
    figures('New:  ', allocated.after),
  );
}

function backtestText(book: BookRisk, backtest: BookBacktest): string {
  const { period, verdict } = backtest;
  return block(
    `Backtest of the 99% VaR of today's positions, ${period.firstDate} to ${period.lastDate}`,
    tableText(coverageTable(forecastersOf(backtest), period, bookScale(book), 0.99)),
    wrap(verdict),
  );
}

const MOST_ROWS = 15;

const contractsText = (book: BookRisk): string[] =>
  contractTables(book, MOST_ROWS).map(({ title, table, omitted }) =>
    block(title, tableText(table), omitted > 0 && `--json gives ${omitted.toLocaleString('en-US')} more.`),
  );

const MOST_SHOWN = 15;

const rest = (count: number): string | false => count > MOST_SHOWN && `--json gives all ${count}.`;

function namesText(book: BookRisk): string[] {
  const [leftOut, matched] = [book.notModelled?.length ?? 0, book.matches?.length ?? 0];
  return [
    leftOut > 0 ? block('Not modelled', tableText(notModelledTable(book, MOST_SHOWN)), rest(leftOut)) : '',
    matched > 0 ? block('Names matched', tableText(matchTable(book, MOST_SHOWN)), rest(matched)) : '',
  ];
}
