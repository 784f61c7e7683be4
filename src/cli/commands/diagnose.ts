import { diagnose as runDiagnostics } from '../../engine/diagnostics';
import { diagnosticsTable } from '../../tables/checks';
import { toReturns } from '../../imports/returns';
import { toFitJob } from '../fitting';
import { chooseSeries, readInput } from '../input';
import type { Invocation } from '../options/flags';
import { print } from '../output';
import { heading } from '../text/fit';
import { bullets, warningList } from '../text/layout';
import { tableText } from '../text/table';
import { withWorkspace } from '../workspace';

export async function diagnose(invocation: Invocation): Promise<void> {
  const { flags } = invocation;
  const job = toFitJob(chooseSeries(await readInput(invocation), flags), flags);
  const { result: fit, posterior } = await withWorkspace(invocation, (runner) =>
    runner.run('fit.series', job),
  );
  const { tests, qq, newsImpact } = runDiagnostics(posterior, toReturns(job.history, job.selection));
  const { model, method, converged, warnings } = fit;
  const result = { series: fit.series, model, method, converged, tests, qq, newsImpact, warnings };
  await print(flags.json, result, () => [
    heading(fit),
    tableText(diagnosticsTable({ tests })),
    bullets(
      'Readings',
      [...tests, qq, newsImpact].map(({ reading }) => reading),
    ),
    warningList(warnings),
  ]);
}
