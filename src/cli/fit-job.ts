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

export function serveFits(port: ParentPort): undefined {
  serve(port, (name, job) =>
    name === 'instrument' ? fitInstrument(...(job as InstrumentJob)) : fitSeries(job as FitJob),
  );
}
