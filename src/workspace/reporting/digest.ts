import { version } from '../../../package.json';
import { computeRisk, expectedVolatilities } from '../../engine';
import { calendarOf } from '../../engine/calendar';
import { summariseParameters } from '../../engine/posterior/parameters';
import { dateOf, returnsOf } from '../../engine/series';
import { dataHash } from '../../engine/summary/data-hash';
import { LATER_DAYS } from '../../reports/csv/columns';
import type { Digest } from '../../reports/types';
import type { Fitted } from '../instruments/load';
import { toRow } from '../instruments/row';

/** The bands and the simulated risk are the stored ones, which a whole summary would work out again. */
export function compileDigest({ instrument, posterior, series }: Fitted): Digest {
  const { count, method } = posterior;
  const row = toRow(instrument);
  const heldRisk = (): Digest['heldRisk'] => {
    const [figure] = computeRisk(posterior, series, {
      horizons: [1],
      levels: [0.99],
      side: row.position?.side,
    });
    return figure.share ?? figure;
  };
  return {
    row,
    series: { name: series.name, count, firstDate: dateOf(series, 0), lastDate: dateOf(series, count - 1) },
    choice: posterior.choice?.reason ?? null,
    parameters: summariseParameters(posterior),
    risk: row.risk,
    provenance: { dataHash: dataHash(returnsOf(series, count), series.dates), version, settings: method },
    nextDate: calendarOf(series.dates, count).next(1)[0],
    volatilities: expectedVolatilities(posterior, series, Math.max(...LATER_DAYS)),
    heldRisk: row.heldRisk ?? heldRisk(),
  };
}
