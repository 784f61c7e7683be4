import { periodName } from '../../engine/calendar/periods';
import { RULES } from '../../engine/fund/rules';
import { limitUses } from '../../engine/portfolio/ledger';
import type { Correlations } from '../../engine/portfolio/types';
import { rulesNote } from '../../format/fund';
import { bookScale, horizonTable, stressTable } from '../../tables/book';
import { bookLedgerTable } from '../../tables/book-ledger';
import { coverageTable, forecastersOf } from '../../tables/checks';
import { contractTables } from '../../tables/contracts';
import {
  benchmarkTable,
  betaTable,
  exposureTable,
  isFund,
  limitTable,
  ruleTable,
  tenorTable,
  treeTable,
} from '../../tables/fund';
import { matchTable, notModelledTable } from '../../tables/names';
import { groupTable, positionTable } from '../../tables/positions';
import { causesOf, pnlTable, varChangeTable } from '../../tables/run';
import { findingsOf, ISO_DATES, marksOf, valueOf } from '../contents';
import { MOST_SHEET_DAYS } from '../limits';
import type { BookDossier, SheetCell, SheetRow, BookDigest } from '../types';
import { date, decimal, labelled, MONEY, SHARE } from './cells';
import { findingRows } from './instrument';
import { sheetRows } from './table';

/** A row for each pair grows with the square of the book: 44,850 at this size. */
const MOST_CORRELATED = 300;

const money = (value: number | null | undefined): SheetCell => decimal(value, MONEY);

export function bookSheets(dossier: BookDossier): Record<string, SheetRow[]> {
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
      'Book risk': sheetRows(horizonTable(risk)),
      Positions: sheetRows(positionTable(risk)),
      Groups: risk.groups.some(({ group }) => group !== null) ? sheetRows(groupTable(risk)) : [],
      ...Object.fromEntries(contractTables(risk).map(({ sheet, table }) => [sheet, sheetRows(table)])),
      'Not modelled': sheetRows(notModelledTable(risk)),
      Names: sheetRows(matchTable(risk)),
      ...daySheets(dossier),
      ...fundSheets(dossier),
      Scenarios: sheetRows(stressTable(risk)),
      Correlations: pairRows(valueOf(correlations)),
      'Book backtest': backtestRows(dossier),
      'Book warnings': findingRows(findingsOf(row, ISO_DATES), { correlations, backtest }),
      'Book ledger': sheetRows(bookLedgerTable(ledger.slice(-MOST_SHEET_DAYS), risk.basis.daysPerYear)),
      'Book backtest days': backtestDayRows(dossier),
    },
  );
}

function summaryRow({ row, risk, fund, backtest }: BookDossier): SheetRow {
  const { headline, change, stressed, diversification } = risk;
  const period = periodName(risk.basis.daysPerYear);
  return {
    'As of': date(risk.asOf),
    ...(fund?.nav && { NAV: money(fund.nav) }),
    Gross: money(risk.gross),
    Net: money(risk.net),
    [`1-${period} 99% VaR`]: money(headline.var),
    [`1-${period} 97.5% ES`]: money(headline.es),
    'VaR by historical simulation': money(risk.challengers?.[0].var),
    'VaR by EWMA': money(risk.challengers?.[1].var),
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
    'Share not modelled': decimal(risk.notModelledShare, SHARE),
    'Change from trades': money(change?.trades),
    'Change from market moves': money(change?.market),
  };
}

function daySheets({ risk, run }: BookDossier): Record<string, SheetRow[]> {
  const [pnl, scale] = [run?.pnl, bookScale(risk)];
  const causes = pnl ? causesOf(pnl.causes).map(({ cause }) => cause) : [];
  const profits = pnl?.positions.map((part) => ({ ...part, name: part.label })) ?? [];
  const changes = risk.change?.byPosition?.map((part) => ({ ...part, name: part.instrument })) ?? [];
  return {
    'Hypothetical P&L': sheetRows(pnlTable('Position', profits, scale, causes)),
    'Change in VaR': sheetRows(varChangeTable('Instrument', changes, scale)),
  };
}

function pairRows(matrix: Correlations | null): SheetRow[] {
  const { names = [], values = [] } = matrix ?? {};
  return names.flatMap((first, i) =>
    names
      .slice(0, i)
      .map((second, j) => ({ First: first, Second: second, Correlation: decimal(values[i][j]) })),
  );
}

function backtestRows(dossier: BookDossier): SheetRow[] {
  const backtest = valueOf(dossier.backtest);
  if (!backtest) return [];
  return sheetRows(coverageTable(forecastersOf(backtest), backtest.period, bookScale(dossier.risk)));
}

function backtestDayRows({ backtest }: BookDossier): SheetRow[] {
  return (valueOf(backtest)?.days ?? []).map((day) => ({
    Date: date(day.date),
    'P&L': money(day.profit),
    ...Object.fromEntries(day.risk.map((figure) => [`${100 * figure.level}% VaR`, money(figure.var)])),
  }));
}

function fundSheets({ risk, fund }: BookDigest): Record<string, SheetRow[]> {
  if (!fund) return {};
  const Tree = sheetRows(treeTable(risk, fund));
  if (!isFund(fund)) return { Tree };
  const { rules } = fund;
  return {
    Tree,
    Limits: sheetRows(limitTable(risk, fund)),
    Exposure: [
      ...sheetRows(exposureTable(risk, fund, 'currency'), { By: 'currency' }),
      ...sheetRows(exposureTable(risk, fund, 'type'), { By: 'type' }),
      ...sheetRows(tenorTable(risk, fund), { By: 'tenor' }),
    ],
    Benchmark: sheetRows(benchmarkTable(risk, fund)),
    Betas: sheetRows(betaTable(risk, fund)),
    Rules: rules
      ? sheetRows(ruleTable(rules), { Rules: RULES[rules.name].title }).map((row) => ({
          ...row,
          Basis: rulesNote(rules),
        }))
      : [],
  };
}
