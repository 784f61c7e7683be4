import { warning } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { pastForecastTable } from '../../tables/forecast';
import { displayText } from '../../text';
import type { InstrumentRow, LedgerRow, HeldPosition } from '../../workspace/types';
import { toQuestions, withDraws } from '../fitting';
import { checkDrawOptions, type Invocation } from '../options/flags';
import { print, progressBar } from '../output';
import { fitText } from '../text/fit';
import { block, wrap } from '../text/layout';
import { money } from '../text/numbers';
import { tableText } from '../text/table';
import { unitsOf } from '../text/units';
import { findRows, withWorkspace } from '../workspace';

const LEDGER_ROWS_SHOWN = 10;

export async function show(invocation: Invocation): Promise<void> {
  const { args, flags } = invocation;
  checkDrawOptions(flags);
  const [{ id, position: held }] = await findRows(invocation, args);
  // A script gets the standard long figures in `risk` unless it asks otherwise; people see their position's.
  const questions = toQuestions(flags, held ? { side: held.side, position: held.value } : {});
  const bar = progressBar('Running MCMC');
  const { result, row, options, selection, ledger } = await withWorkspace(invocation, (runner) =>
    withDraws(runner, flags, [], () =>
      runner.run('instrument.answer', { id, questions }, { onProgress: ({ fraction }) => bar(fraction) }),
    ),
  );
  const { name, source, status, statusReason, position, positionRisk, alertThreshold } = row;
  const outOfDate = outOfDateWarnings(row);
  const about = {
    name,
    source,
    status,
    statusReason,
    position,
    positionRisk,
    alertThreshold,
    options,
    selection,
  };
  await print(
    flags.json,
    { ...result, warnings: [...outOfDate, ...result.warnings], ...about, ledger },
    () => [
      ...outOfDate.map(({ message }) => wrap(`${status.toUpperCase()}: ${message}`)),
      ...fitText(result),
      ledgerText(ledger, row),
      linkText(row),
    ],
  );
}

function outOfDateWarnings({ status, statusReason }: InstrumentRow): Warning[] {
  if (status === 'stale') return [warning('stale', statusReason ?? '')];
  if (status !== 'failed') return [];
  return [warning('update-failed', `The last update failed, so these figures may be stale. ${statusReason}`)];
}

function ledgerText(ledger: LedgerRow[], row: InstrumentRow): string {
  const shown = ledger.slice(-LEDGER_ROWS_SHOWN);
  const part =
    shown.length < ledger.length ? `; the last ${shown.length} of ${ledger.length}, all with --json` : '';
  return block(
    `Forecasts as they stood at each close${part}`,
    tableText(pastForecastTable(shown, row, 'daily')),
  );
}

function linkText(row: InstrumentRow): string {
  const { source, position, alertThreshold } = row;
  const origin =
    source.kind === 'sample' ? 'the bundled sample' : `${source.path}, series "${source.seriesName}"`;
  return block(
    displayText(`Source: ${origin}`),
    position && displayText(`Position: ${holdingInWords(position, row)}`),
    alertThreshold !== null &&
      `Alert: when volatility rises through ${unitsOf(row).withUnit(String(alertThreshold))} a year`,
  );
}

function holdingInWords({ side, value, currency, dv01 }: HeldPosition, { levelUnit }: InstrumentRow): string {
  if (dv01 !== undefined) return `a DV01 of ${money(dv01)} ${currency}`;
  return `${side} ${money(value)} ${currency}${levelUnit ? ' for a move of one' : ''}`;
}
