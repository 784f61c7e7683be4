import { modelLabel } from '../../engine/labels';
import type { InstrumentRow } from '../../workspace/types';
import { sharedNotes, table, warningText } from './layout';
import { annualised, band, fixed, money } from './numbers';

const HEADINGS = [
  '<Instrument',
  '<Last date',
  'Daily %',
  '90% band',
  'Annual %',
  '99% VaR %',
  '<Model',
  '<Status',
];

/** The workspace's instruments, and why any is not fresh. */
export function rowsText(rows: InstrumentRow[]): string[] {
  const headings = rows.some(({ position }) => position) ? [...HEADINGS, 'Position VaR'] : HEADINGS;
  return [
    `Next-day volatility and one-day VaR\n${table(
      headings,
      rows.map((row) => cells(row).slice(0, headings.length)),
    )}`,
    sharedNotes('Notes', rows.flatMap(notes)),
  ];
}

function cells(row: InstrumentRow): string[] {
  const { volatility, position, positionRisk } = row;
  return [
    row.name,
    row.lastDate ?? '-',
    fixed(volatility.mean, 3),
    band(volatility),
    annualised(volatility.mean, row.daysPerYear),
    fixed(row.risk.find(({ horizon, level }) => horizon === 1 && level === 0.99)?.var, 2),
    modelLabel(row.model),
    (row.source.kind === 'sample' && row.status === 'fresh' ? 'sample' : row.status) +
      (row.converged ? '' : ', not converged'),
    position && positionRisk ? `${money(positionRisk.var)} ${position.currency} ${position.side}` : '',
  ];
}

function notes({ name, status, statusReason, warnings }: InstrumentRow): { name: string; message: string }[] {
  const reasons = statusReason && status !== 'warning' ? [statusReason] : [];
  return [...reasons, ...warnings.map(warningText)].map((message) => ({ name, message }));
}
