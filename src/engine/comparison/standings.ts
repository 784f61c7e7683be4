import { StudentT } from '../innovations/student-t/density';
import { mean } from '../numerics/statistics';
import { overallLoss } from './ranking';
import type { ForecastRecord, RecordScore } from './types';

/** One-sided. It is strict, since the rival is the best of several and so flattered by luck. */
const SIGNIFICANCE = 0.01;

/**
 * Each forecaster against the one with the least loss, by Diebold and Mariano's test. Forecasts share their
 * days with the next `overlap`, so the gaps are averaged in blocks twice as long, which are nearly independent.
 */
export function standings(losses: number[][], overlap: number): RecordScore['standing'][] {
  const means = losses.map(mean);
  const best = means.indexOf(Math.min(...means));
  return losses.map((own, row) => {
    if (row === best) return 'best';
    const gaps = own.map((loss, index) => loss - losses[best][index]);
    return chanceOfGap(gaps, Math.max(5, 2 * overlap)) < SIGNIFICANCE ? 'worse' : 'noise';
  });
}

function chanceOfGap(gaps: number[], blockLength: number): number {
  const blocks = Math.floor(gaps.length / blockLength);
  if (blocks < 4) return 1;
  const edge = (block: number): number => Math.round((block * gaps.length) / blocks);
  const means = Array.from({ length: blocks }, (_, block) => mean(gaps.slice(edge(block), edge(block + 1))));
  const centre = mean(means);
  const degrees = blocks - 1;
  const error = Math.sqrt(mean(means.map((value) => (value - centre) ** 2)) / degrees);
  // The distribution here has a variance of 1, where the statistic's has degrees / (degrees − 2).
  return new StudentT(degrees).cdf((-centre / error) * Math.sqrt((degrees - 2) / degrees));
}

export function verdictOnRecord(rows: ForecastRecord['rows']): string {
  const overall = rows.map(overallLoss);
  const winner = rows[overall.indexOf(Math.min(...overall))];
  const gain = Math.round(100 * (1 - Math.min(...overall)));
  const others = rows.filter((row) => row !== winner);
  const beaten = others.filter(({ scores }) => scores.some(({ standing }) => standing === 'worse')).length;
  const lead =
    winner === rows.at(-1)
      ? 'No model forecast this series better than the baseline.'
      : `${winner.label} had the least loss over all horizons, ${gain < 1 ? 'under 1' : gain}% below the baseline's.`;
  if (beaten === 0) return `${lead} No difference here is more than noise.`;
  if (beaten === others.length)
    return `${lead} Each of the others is clearly worse than the best at some horizon.`;
  return `${lead} Of the ${others.length} others, ${beaten} fell clearly behind at some horizon; the rest differ only by noise.`;
}
