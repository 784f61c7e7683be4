import type { Band } from '../../engine/forecast/types';
import { warning } from '../../engine/findings/words';
import { modelLabel } from '../../engine/labels';
import type { Warning } from '../../engine/types';
import { CREDIBLE_INTERVAL, statusInWords } from '../../format/glossary';
import { heldLoss } from '../../format/losses';
import type { InstrumentRow } from '../../workspace/types';
import { block, tableOf } from './layout';
import { manyFindings } from './many-findings';
import { money } from './numbers';
import { range, unitsOf, type Units } from './units';

/** The workspace's instruments, and why any is not up to date. */
export function rowsText(rows: InstrumentRow[]): string[] {
  const lines = rows.map(cells);
  const period = lines.some((line) => line['<Period']) ? 'period' : 'day';
  return [
    block(`Next-${period} volatility and one-${period} VaR, long unless held short`, tableOf(lines)),
    ...manyFindings(
      rows.map((row) => ({ name: row.name, warnings: [...outOfDate(row), ...row.warnings] })),
      'volcast review NAME',
    ),
  ];
}

/** For a table of many series, whose units and periods may differ. Days go without saying. */
export function volatilityCells(
  band: Band,
  { period, volatility, annual, withUnit }: Units,
): Record<string, string> {
  return {
    '<Period': period.noun === 'day' ? '' : period.noun,
    Volatility: withUnit(volatility(band.mean)),
    [CREDIBLE_INTERVAL]: range(band, volatility),
    Annual: withUnit(annual(band.mean)),
  };
}

function cells(row: InstrumentRow): Record<string, string> {
  const { position, positionRisk } = row;
  const units = unitsOf(row);
  const held = position?.dv01 === undefined ? position?.side : `DV01 ${money(position.dv01)}`;
  return {
    '<Instrument': row.name,
    '<Last date': row.lastDate ?? '',
    ...volatilityCells(row.volatility, units),
    '99% VaR': units.withUnit(units.size(heldLoss(row)?.var)),
    '<Model': modelLabel(row.model),
    '<Status':
      (row.source.kind === 'sample' && row.status === 'fresh' ? 'sample' : statusInWords(row.status)) +
      (row.converged ? '' : ', not converged'),
    'Position VaR': position && positionRisk ? `${money(positionRisk.var)} ${position.currency}` : '',
    '<Held': held ?? '',
  };
}

function outOfDate({ status, statusReason }: InstrumentRow): Warning[] {
  return statusReason && (status === 'stale' || status === 'failed') ? [warning(status, statusReason)] : [];
}
