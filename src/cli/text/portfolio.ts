import { periodName } from '../../engine/calendar/periods';
import type {
  BookBacktest,
  BookRisk,
  Hedge,
  PortfolioBook,
  Scenario,
  TradeRisk,
} from '../../engine/portfolio/types';
import { listNames, plural, shorten } from '../../text';
import { block, table, warningList, wrap } from './layout';
import { fixed, level, money, pValue } from './numbers';

const MOST_POSITIONS_SHOWN = 30;
const LONGEST_NAME = 40;

const nameOf = (name: string): string => shorten(name, LONGEST_NAME);
const percent = (part: number, whole: number): string => (whole ? `${fixed((100 * part) / whole, 1)}%` : '-');
const range = ([low, high]: [number, number]): string => `${money(low)} to ${money(high)}`;

/** The paragraphs of a book's risk, without its warnings. */
export function bookText(book: BookRisk): string[] {
  return [
    headline(book),
    riskTable(book),
    changeText(book),
    groupTable(book),
    positionTable(book),
    scenarioTable(book),
    basisText(book),
  ];
}

/** With the answers to whatever else was asked. */
export function portfolioText(book: PortfolioBook): string[] {
  const { afterTrade, hedges, allocated, backtest } = book;
  return [
    ...bookText(book),
    afterTrade ? tradeTable(book, afterTrade) : '',
    hedges ? hedgeTable(hedges) : '',
    allocationTable(book),
    backtest ? backtestTable(backtest) : '',
    warningList([book, afterTrade, allocated, backtest].flatMap((part) => part?.warnings ?? [])),
  ];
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
  basis,
}: BookRisk): string {
  return block(
    `${name}, as of ${asOf}${currency ? `, in ${currency}` : ''}: ${plural(positions.length, 'position')}${gross > 0 ? `, gross ${money(gross)}, net ${money(net)}` : ''}`,
    `Next ${periodName(basis.daysPerYear)}: 99% VaR ${money(headline.var)}, 97.5% ES ${money(headline.es)}, volatility ${money(volatility.mean)}`,
  );
}

function riskTable({ risk, basis }: BookRisk): string {
  return table(
    ['Horizon', 'Level', 'VaR', '90% range', 'ES', '90% range'],
    risk.map((row) => [
      plural(row.horizon, periodName(basis.daysPerYear)),
      level(row.level),
      money(row.var),
      range(row.band.var),
      money(row.es),
      range(row.band.es),
    ]),
  );
}

function changeText({ change }: BookRisk): string {
  if (!change) return '';
  const parts = (['positions', 'volatilities', 'correlations', 'tail'] as const).map(
    (part) => `${part} ${money(change[part])}`,
  );
  return wrap(`Change in the VaR since ${change.since}: ${money(change.total)} (${parts.join(', ')})`);
}

function groupTable({ groups, headline }: BookRisk): string {
  if (groups.length < 2) return '';
  return table(
    ['<Group', 'Positions', 'Gross', 'Net', 'Adds to VaR', 'Share'],
    groups.map(({ group, count, gross, net, contribution }) => [
      nameOf(group ?? '(none)'),
      String(count),
      gross > 0 ? money(gross) : '-',
      gross > 0 ? money(net) : '-',
      money(contribution.var),
      percent(contribution.var, headline.var),
    ]),
  );
}

function positionTable({ positions, headline, diversification }: BookRisk): string {
  const shown = positions
    .toSorted((a, b) => Math.abs(b.contribution.var) - Math.abs(a.contribution.var))
    .slice(0, MOST_POSITIONS_SHOWN)
    .sort((a, b) => b.contribution.var - a.contribution.var);
  const rest = positions.length - shown.length;
  return block(
    table(
      ['<Instrument', 'Value', 'VaR alone', 'Adds to VaR', 'Share', 'Adds to ES'],
      shown.map(({ instrument, value, dv01, perUnit, alone, contribution }) => [
        nameOf(instrument),
        value !== null
          ? money(value)
          : dv01 !== null
            ? `DV01 ${money(dv01)}`
            : `${money(perUnit ?? 0)} a unit`,
        money(alone.var),
        money(contribution.var),
        percent(contribution.var, headline.var),
        money(contribution.es),
      ]),
    ),
    rest > 0 && `--json gives ${plural(rest, 'smaller contribution')} too.`,
    positions.length > 1 &&
      (diversification.var >= 0
        ? `Diversification saves ${money(diversification.var)} of VaR.`
        : 'Diversification saves no VaR: on their worst days these positions have lost together.'),
  );
}

function scenarioTable({ scenarios, worstDays, stressed }: BookRisk): string {
  const rows = [...scenarios, ...worstDays];
  const label = ({ kind, name }: Scenario): string =>
    kind === 'day' ? `A worst day, ${name}` : nameOf(name);
  const lacking = rows.some(({ missing }) => missing.length > 0);
  return block(
    rows.length > 0 &&
      table(
        ['<Scenario', 'Profit', lacking ? '<No data for' : ''],
        rows.map((row) => [label(row), money(row.profit), listNames(row.missing)]),
      ),
    stressed &&
      wrap(
        `In its worst year, ${stressed.from} to ${stressed.to}: 99% VaR ${money(stressed.var)}, 97.5% ES ${money(stressed.es)}${stressed.missing.length > 0 ? `, with no data for ${listNames(stressed.missing)}` : ''}.`,
      ),
  );
}

function basisText({ basis: { from, days, tailDays, daysPerYear, dcc, rates }, currency }: BookRisk): string {
  const periods = (count: number): string => plural(count, periodName(daysPerYear));
  const correlations = dcc
    ? `Correlations from ${periods(days)} since ${from} (DCC a = ${fixed(dcc.a, 4)}, b = ${fixed(dcc.b, 4)}). `
    : '';
  const exchange = rates
    .map((rate) => `1 ${rate.currency} = ${Number(rate.rate.toPrecision(6))} ${currency}`)
    .join(', ');
  return wrap(
    `${correlations}The tail is that of the last ${periods(tailDays)}. ${exchange && `${exchange}. `}Holdings are linear: options are not covered.`,
  );
}

function tradeTable({ risk, basis }: BookRisk, after: TradeRisk): string {
  const rows = after.risk.map((row, i) => [
    plural(row.horizon, periodName(basis.daysPerYear)),
    level(row.level),
    money(row.var),
    money(row.var - risk[i].var),
    money(row.es),
    money(row.es - risk[i].es),
  ]);
  return block('After the trade', table(['Horizon', 'Level', 'VaR', 'Change', 'ES', 'Change'], rows));
}

function hedgeTable(hedges: Hedge[]): string {
  if (hedges.length === 0) return 'The book has no risk that these series can hedge.';
  const size = ({ value, dv01, quantity }: Hedge['trade']): string =>
    value != null ? money(value) : dv01 != null ? `DV01 ${money(dv01)}` : `${money(quantity ?? 0)} a unit`;
  return table(
    ['<Best hedges', 'Trade', 'Correlation', 'VaR after', 'ES after'],
    hedges.map(({ instrument, trade, correlation, after }) => [
      nameOf(instrument),
      size(trade),
      fixed(correlation, 2),
      money(after.var),
      money(after.es),
    ]),
  );
}

function allocationTable({ allocation, allocated }: PortfolioBook): string {
  if (!allocation || !allocated) return '';
  const figures = (label: string, { annualVolatility, var: loss, es }: typeof allocated.after): string =>
    `${label} volatility ${fixed(annualVolatility, 1)}% a year, 99% VaR ${money(loss)}, 97.5% ES ${money(es)}`;
  return block(
    `Allocation by ${allocated.rule}, gross ${money(allocated.gross)}`,
    table(
      ['<Instrument', 'Today', 'New', 'Trade'],
      allocation.map(({ instrument, current, value, trade }) => [
        nameOf(instrument),
        money(current),
        money(value),
        money(trade),
      ]),
    ),
    figures('Today:', allocated.before),
    figures('New:  ', allocated.after),
  );
}

function backtestTable(backtest: BookBacktest): string {
  const { period, baselines, verdict } = backtest;
  const rows = [{ ...backtest, label: 'DCC with filtered history' }, ...baselines].map(
    ({ label, levels, loss }) => {
      const { exceptions, expected, kupiec, recent } = levels[levels.length - 1];
      return [label, String(exceptions), fixed(expected, 1), pValue(kupiec.p), money(loss), recent.zone];
    },
  );
  return block(
    `Backtest of today's values, ${period.firstDate} to ${period.lastDate}`,
    table(['<99% VaR by', 'Exceptions', 'Expected', 'Kupiec p', 'Pinball loss', '<Basel'], rows),
    wrap(verdict),
  );
}
