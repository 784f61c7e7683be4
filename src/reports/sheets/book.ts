import { isException, limitUses, type BookLedgerRow } from '../../engine/portfolio/ledger';
import type { BookRisk, Contribution, Correlations } from '../../engine/portfolio/types';
import { listNames } from '../../text';
import { bookContenders, findingsOf, ISO_DATES, marksOf, valueOf } from '../contents';
import { MOST_SHEET_DAYS } from '../limits';
import type { BookDossier, Cell, Row } from '../types';
import { date, decimal, labelled, MONEY, SHARE, yesOrNo } from './cells';
import { coverageCells, findingRows } from './check-rows';

/** A row for each pair grows with the square of the book: 44,850 at this size. */
const MOST_CORRELATED = 300;

const money = (value: number | null | undefined): Cell => decimal(value, MONEY);

export function bookSheets(dossier: BookDossier): Record<string, Row[]> {
  const { row, risk, ledger, backtest } = dossier;
  const matrix = valueOf(dossier.correlations);
  const correlations =
    matrix && matrix.names.length > MOST_CORRELATED
      ? {
          reason: `A sheet holds those of ${MOST_CORRELATED} series at most.`,
        }
      : dossier.correlations;
  return labelled(
    { Book: row.name, Marks: marksOf(row).join(', '), Currency: risk.currency },
    {
      Books: [summaryRow(dossier)],
      'Book risk': riskRows(risk),
      Positions: positionRows(risk),
      Groups: groupRows(risk),
      Scenarios: scenarioRows(risk),
      Correlations: pairRows(valueOf(correlations)),
      'Book backtest': backtestRows(dossier),
      'Book warnings': findingRows(findingsOf(row, ISO_DATES), { correlations, backtest }),
      'Book ledger': ledger.slice(-MOST_SHEET_DAYS).map(ledgerRow),
      'Book backtest days': backtestDayRows(dossier),
    },
  );
}

function summaryRow({ row, risk, backtest }: BookDossier): Row {
  const { headline, change, stressed, diversification } = risk;
  return {
    'As of': date(risk.asOf),
    Gross: money(risk.gross),
    Net: money(risk.net),
    '1-day 99% VaR': money(headline.var),
    '1-day 97.5% ES': money(headline.es),
    'VaR limit': money(row.limits.var),
    'ES limit': money(row.limits.es),
    'Limit used': decimal(limitUses(headline, row.limits)[0]?.share, SHARE),
    Volatility: money(risk.volatility.mean),
    'VaR saved by diversification': money(diversification.var),
    'Change since': date(change?.since ?? null),
    'Change in VaR': money(change?.total),
    'From positions': money(change?.positions),
    'From volatilities': money(change?.volatilities),
    'From correlations': money(change?.correlations),
    'From the tail': money(change?.tail),
    'Stressed VaR': money(stressed?.var),
    'Stressed ES': money(stressed?.es),
    'Stressed from': date(stressed?.from ?? null),
    Warnings: findingsOf(row, ISO_DATES).warnings.length,
    Backtest: valueOf(backtest)?.verdict,
    File: row.path,
  };
}

function riskRows({ asOf, risk }: BookRisk): Row[] {
  return risk.map((figure) => ({
    'As of': date(asOf),
    'Horizon (days)': figure.horizon,
    Level: decimal(figure.level, SHARE),
    VaR: money(figure.var),
    'VaR, 5% quantile': money(figure.band.var[0]),
    'VaR, 95% quantile': money(figure.band.var[1]),
    ES: money(figure.es),
    'ES, 5% quantile': money(figure.band.es[0]),
    'ES, 95% quantile': money(figure.band.es[1]),
  }));
}

const contributionCells = (contribution: Contribution): Row => ({
  'Contribution to VaR': money(contribution.var),
  'Contribution to ES': money(contribution.es),
  'Contribution to volatility': money(contribution.volatility),
});

function positionRows({ positions }: BookRisk): Row[] {
  return positions.map((position) => ({
    Instrument: position.instrument,
    Group: position.group,
    'Held in': position.currency,
    'Price of': date(position.asOf),
    Value: money(position.value),
    DV01: money(position.dv01),
    'Profit on a rise of one': money(position.perUnit),
    ...contributionCells(position.contribution),
    'VaR alone': money(position.alone.var),
    'ES alone': money(position.alone.es),
  }));
}

function groupRows({ groups }: BookRisk): Row[] {
  if (groups.every(({ group }) => group === null)) return [];
  return groups.map(({ group, count, gross, net, contribution }) => ({
    Group: group,
    Positions: count,
    Gross: money(gross),
    Net: money(net),
    ...contributionCells(contribution),
  }));
}

function scenarioRows({ scenarios, worstDays }: BookRisk): Row[] {
  return [...scenarios, ...worstDays].map(({ name, kind, from, to, profit, missing }) => ({
    Scenario: name,
    Kind: kind,
    From: date(from),
    To: date(to),
    Profit: money(profit),
    'Holdings without data': missing.length,
    'Their names': listNames(missing, { shown: 100 }),
  }));
}

function pairRows(matrix: Correlations | null): Row[] {
  const { names = [], values = [] } = matrix ?? {};
  return names.flatMap((first, i) =>
    names
      .slice(0, i)
      .map((second, j) => ({ First: first, Second: second, Correlation: decimal(values[i][j]) })),
  );
}

function backtestRows(dossier: BookDossier): Row[] {
  const backtest = valueOf(dossier.backtest);
  if (!backtest) return [];
  return bookContenders(backtest).flatMap(({ label, levels }) =>
    levels.map((result) => ({ Forecaster: label, ...coverageCells(backtest.period, result) })),
  );
}

function backtestDayRows({ backtest }: BookDossier): Row[] {
  return (valueOf(backtest)?.days ?? []).map((day) => ({
    Date: date(day.date),
    Profit: money(day.profit),
    ...Object.fromEntries(day.risk.map((figure) => [`${100 * figure.level}% VaR`, money(figure.var)])),
  }));
}

function ledgerRow(day: BookLedgerRow): Row {
  return {
    Currency: day.currency,
    'As of': date(day.asOf),
    Gross: money(day.gross),
    Net: money(day.net),
    '1-day 99% VaR': money(day.var),
    '1-day 97.5% ES': money(day.es),
    'VaR limit': money(day.limits.var),
    'ES limit': money(day.limits.es),
    Profit: money(day.outcome?.profit),
    'Profit since': date(day.outcome?.since ?? null),
    Exception: day.outcome && yesOrNo(isException(day)),
  };
}
