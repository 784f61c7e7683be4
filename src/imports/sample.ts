import { sampleDates, samplePrices } from './sample.generated';
import type { ImportedSeries } from './types';

/** The bundled S&P 500 closes, from the vega-datasets package. */
export function sampleSeries(): ImportedSeries {
  return {
    name: 'S&P 500',
    kind: 'price',
    unit: null,
    dates: sampleDates.split(' '),
    values: samplePrices.split(' ').map(Number),
    warnings: [],
  };
}
