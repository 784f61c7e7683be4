import type { Warning } from '../../engine/types';
import { describeInstrument, loadFitted, type Fitted } from '../../workspace/instruments/load';
import { getLedger } from '../../workspace/store/ledger';
import { Store } from '../../workspace/store/store';
import type { InstrumentId, InstrumentRow, LedgerRow } from '../../workspace/types';
import { completeFit } from '../fit-result';
import { refuseToOverwrite } from '../input';
import { checkDrawOptions, type Invocation } from '../options/flags';
import { print } from '../output';
import { fitText } from '../text/fit';
import { table, wrap } from '../text/layout';
import { band, fixed } from '../text/numbers';
import { directoryOf, findRows, linkedPaths } from '../workspace';

const LEDGER_ROWS_SHOWN = 10;

export async function show(invocation: Invocation): Promise<void> {
  const { args, flags } = invocation;
  checkDrawOptions(flags);
  const [{ id }] = await findRows(invocation, args);
  if (flags.draws) refuseToOverwrite(flags.draws, await linkedPaths(invocation));
  const { fitted, ledger } = readInstrument(directoryOf(invocation), id);
  const { row, fit, options, selection } = describeInstrument(fitted);
  const { name, source, status, statusReason, position, positionRisk, alertThreshold } = row;

  // A script gets the standard long figures in `risk` unless it asks otherwise; people see their position's.
  const held = position && !flags.json ? { side: position.side, position: position.value } : undefined;
  const result = await completeFit(fit, fitted.posterior, fitted.series, flags, held);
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
      ledgerText(ledger),
      linkText(row),
    ],
  );
}

/** In one read, so that the fit and the ledger agree while an update is running. */
function readInstrument(directory: string, id: InstrumentId): { fitted: Fitted; ledger: LedgerRow[] } {
  const store = new Store(directory);
  try {
    return store.read(() => ({ fitted: loadFitted(store, id), ledger: getLedger(store, id) }));
  } finally {
    store.close();
  }
}

function outOfDateWarnings({ status, statusReason }: InstrumentRow): Warning[] {
  if (status === 'stale') return [{ code: 'stale', message: statusReason ?? '' }];
  if (status !== 'failed') return [];
  return [
    {
      code: 'update-failed',
      message: `The last update failed, so these figures may be stale. ${statusReason}`,
    },
  ];
}

function ledgerText(ledger: LedgerRow[]): string {
  const shown = ledger.slice(-LEDGER_ROWS_SHOWN);
  const part =
    shown.length < ledger.length ? `; the last ${shown.length} of ${ledger.length}, all with --json` : '';
  return `Ledger (as forecast at each close, daily %${part})\n${table(
    ['<As of', '<Step', 'Volatility', '90% band', '99% VaR', '99% ES', '<'],
    shown.map(({ asOf, strategy, volatility, risk, converged }) => {
      const figure = risk.find(({ horizon, level }) => horizon === 1 && level === 0.99);
      const losses = [fixed(figure?.var, 2), fixed(figure?.es, 2)];
      return [
        asOf,
        strategy,
        fixed(volatility.mean, 3),
        band(volatility),
        ...losses,
        converged ? '' : 'not converged',
      ];
    }),
  )}`;
}

function linkText({ source, position, alertThreshold }: InstrumentRow): string {
  return [
    `Source: ${source.kind === 'sample' ? 'the bundled sample' : `${source.path}, series "${source.seriesName}"`}`,
    position
      ? `Position: ${position.side} ${position.value.toLocaleString('en-US')} ${position.currency}`
      : [],
    alertThreshold === null ? [] : `Alert: when volatility rises through ${alertThreshold}% a year`,
  ]
    .flat()
    .join('\n');
}
