import { fitPosterior, summarise } from '../../engine';
import { diagnose as runDiagnostics } from '../../engine/diagnostics';
import { readOneSeries } from '../input';
import { toFitOptions, type Invocation } from '../options/flags';
import { print } from '../output';
import { heading } from '../text/fit';
import { bullets, table, warningList } from '../text/layout';
import { fixed, pValue } from '../text/numbers';

export async function diagnose(invocation: Invocation): Promise<void> {
  const { series, warnings: aboutData } = await readOneSeries(invocation);
  const posterior = fitPosterior(series, toFitOptions(invocation.flags));
  const fit = summarise(posterior, series);
  const { tests, qq, newsImpact } = runDiagnostics(posterior, series);
  const warnings = [...fit.warnings, ...aboutData];
  const { model, method, converged } = fit;
  const result = { series: fit.series, model, method, converged, tests, qq, newsImpact, warnings };
  await print(invocation.flags.json, result, () => [
    heading(fit),
    table(
      ['<Test', 'Statistic', 'df', 'p', '<At 5%'],
      tests.map((test) => [
        test.label,
        fixed(test.statistic, 2),
        String(test.degreesOfFreedom),
        pValue(test.p),
        test.passed ? 'passed' : 'failed',
      ]),
    ),
    bullets(
      'Readings',
      [...tests, qq, newsImpact].map(({ reading }) => reading),
    ),
    warningList(warnings),
  ]);
}
