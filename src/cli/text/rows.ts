import { warning } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { statusInWords } from '../../format/glossary';
import { heldLoss } from '../../format/losses';
import { periodsOf, instrumentTable } from '../../tables/instruments';
import type { InstrumentRow } from '../../workspace/types';
import { block, manyFindings } from './layout';
import { tableText } from './table';

/** The workspace's instruments, and why any is not up to date. */
export function rowsText(rows: InstrumentRow[]): string[] {
  const { noun: period } = periodsOf(rows);
  const table = instrumentTable(rows, heldLoss);
  table.columns.push({ label: 'Status', unit: 'text', value: statusOf });
  return [
    block(`Next-${period} volatility and one-${period} VaR and ES, long unless held short`, tableText(table)),
    ...manyFindings(
      rows.map((row) => ({ name: row.name, warnings: [...outOfDate(row), ...row.warnings] })),
      'volcast review NAME',
    ),
  ];
}

const statusOf = ({ source, status, converged }: InstrumentRow): string =>
  (source.kind === 'sample' && status === 'fresh' ? 'sample' : statusInWords(status)) +
  (converged ? '' : ', not converged');

function outOfDate({ status, statusReason }: InstrumentRow): Warning[] {
  return statusReason && (status === 'stale' || status === 'failed') ? [warning(status, statusReason)] : [];
}
