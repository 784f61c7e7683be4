import { version } from '../../../package.json';
import { computeRisk, expectedVolatilities } from '../../engine';
import { calendarOf } from '../../engine/calendar';
import { estimateOf } from '../../engine/inference/draws';
import { layoutOf } from '../../engine/models/layout';
import { dateOf, returnsOf } from '../../engine/series';
import { choiceOf } from '../../engine/summary/choice';
import { dataHash } from '../../engine/summary/data-hash';
import { LATER_DAYS } from '../../reports/csv/columns';
import type { Digest } from '../../reports/types';
import type { Fitted } from '../instruments/load';
import { toRow } from '../instruments/row';

/** The bands and the simulated risk are the stored ones, which a whole summary would calculate again. */
export function compileDigest({ instrument, posterior, series }: Fitted): Digest {
  const { count, method } = posterior;
  const estimates = estimateOf(posterior);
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
    choice: choiceOf(posterior, series),
    estimates: Object.fromEntries(
      layoutOf(posterior.model).names.map((name, index) => [name, estimates[index]]),
    ),
    risk: row.risk,
    provenance: { dataHash: dataHash(returnsOf(series, count), series.dates), version, settings: method },
    nextDate: calendarOf(series.dates, count).next(1)[0],
    volatilities: expectedVolatilities(posterior, series, Math.max(...LATER_DAYS)),
    heldRisk: row.heldRisk ?? heldRisk(),
  };
}
