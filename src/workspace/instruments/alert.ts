import { unitScale } from '../../format';
import { figuresOf } from '../../format/figures';
import { createFormat } from '../../format/locale';
import type { StoredInstrument } from '../store/instruments';
import type { Revision } from './revise';

/** Tells of a rise through the threshold on any of the days taken in, even one that has since fallen back. */
export function thresholdAlert(
  { name, alertThreshold, summary }: StoredInstrument,
  revision: Revision,
): string | null {
  if (alertThreshold === null) return null;
  const { unit, scale, isLevel } = figuresOf(createFormat('en-US'), summary);
  const annual = (value: number): number => value * scale * unitScale('annual', summary.daysPerYear);
  const path = [summary.volatility.mean, ...revision.ledger.map((row) => row.volatility.mean)].map(annual);
  const crossing = path.findLastIndex(
    (level, i) => i > 0 && level >= alertThreshold && path[i - 1] < alertThreshold,
  );
  if (crossing < 0) return null;
  const sign = isLevel ? ` ${unit}` : unit;
  const latest = path[path.length - 1];
  const now = isLevel && latest < 10 ? latest.toPrecision(3) : latest.toFixed(1);
  return `${name}: volatility rose through ${alertThreshold}${sign} a year on ${revision.ledger[crossing - 1].asOf}, and is now ${now}${sign}.`;
}
