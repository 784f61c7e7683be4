import type { Side } from '../engine/backtest/types';
import { forecastNextDay } from '../engine/sequential/rolling';
import type { RollingDay } from '../engine/sequential/types';
import type { Posterior, ReturnSeries } from '../engine/types';
import { fitInstrument } from '../findings/instrument';
import type { ImportedSeries } from '../imports/types';
import type { ParentPort } from '../workspace/pool/protocol';
import { serve } from '../workspace/pool/serve';
import { withRequestedRisk } from './fit-result';
import { fitImported } from './fitting';
import type { Flags } from './options/flags';
import { toJson } from './output';
import type { InstrumentJob } from './portfolio/fitting';
import { fitRow, type FitRow } from './text/fits';

const HEADLINE_RISK = { horizons: [1], levels: [0.99] };

export interface FitJob {
  imported: ImportedSeries;
  flags: Flags;
}

/** One series of `fit --all`. Its JSON is written here, since text crosses threads faster than objects. */
function fitSeries({ imported, flags }: FitJob): string | FitRow {
  const { fit, posterior, series } = fitImported(imported, flags);
  const result = withRequestedRisk(fit, posterior, series, flags, flags.json ? undefined : HEADLINE_RISK);
  return flags.json ? toJson(result) : fitRow(result);
}

export interface DaysJob {
  posteriors: Posterior[];
  series: ReturnSeries;
  side?: Side;
}

const forecastDays = ({ posteriors, series, side }: DaysJob): RollingDay[] =>
  posteriors.map((posterior) => forecastNextDay(posterior, series, side));

export function serveFits(port: ParentPort): undefined {
  serve(port, (name, job) => {
    if (name === 'instrument') return fitInstrument(...(job as InstrumentJob));
    return name === 'days' ? forecastDays(job as DaysJob) : fitSeries(job as FitJob);
  });
}
