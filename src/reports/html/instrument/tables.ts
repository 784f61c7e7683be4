// What a full chapter and a condensed one both hold.
import type { Backtest } from '../../../engine/backtest/types';
import type { Term } from '../../../engine/forecast/types';
import type { RiskDetail } from '../../../engine/risk/types';
import { MISSING } from '../../../format';
import { capitalised } from '../../../text';
import { correctionsInWords, methodWithSettings, sourceOf } from '../../contents';
import { CAP_NOTE } from '../../notes';
import { band, format, note, table, type Column } from '../elements';
import type { Content, Markup } from '../markup';
import { labelWithoutMean, lossOf, type View } from './view';

type Stretch = Pick<Term, 'horizon' | 'volatility'> & Partial<Term>;

/** The next period, and then each longer stretch as a whole. A `brief` table leaves out the band and the date. */
export function termTable({ fit, figures }: View, brief = false): Markup {
  const { days, terms } = fit.forecast;
  const rows: Stretch[] = terms[0]?.horizon === 1 ? terms : [days[0], ...terms];
  return table(rows, [
    { heading: 'Volatility', kind: 'label', cell: ({ horizon }) => figures.ahead(horizon) },
    !brief &&
      fit.forecast.asOf !== null && {
        heading: 'To',
        cell: ({ horizon }) => format.date(days[horizon - 1].date),
      },
    !brief && {
      heading: capitalised(figures.period.adjective),
      cell: ({ volatility }) => figures.amount(volatility.mean),
    },
    { heading: 'Annual', cell: ({ volatility }) => figures.annual(volatility.mean) },
    !brief && { heading: '90% band', cell: ({ volatility }) => band(volatility, figures.annual) },
    {
      heading: brief ? 'May turn out' : 'Where it may turn out, 90%',
      cell: ({ realised }) => (realised ? band(realised, figures.annual) : MISSING),
    },
  ]);
}

export function riskColumns({ figures }: View, currency?: string): Column<RiskDetail>[] {
  const measures = [
    ['var', 'VaR'],
    ['es', 'ES'],
  ] as const;
  return [
    { heading: 'Horizon', kind: 'label', cell: ({ horizon }) => figures.horizon(horizon) },
    { heading: 'Level', cell: ({ level }) => format.level(level) },
    ...measures.map(([measure, heading]) => ({
      heading,
      cell: (risk: RiskDetail) => lossOf(figures, risk, measure),
    })),
    ...(currency === undefined ? [] : measures).map(([measure, name]) => ({
      heading: `${name}, money`,
      cell: ({ money }: RiskDetail) => format.money(money?.[measure], currency ?? ''),
    })),
  ];
}

export function capNote(figures: RiskDetail[]): Content {
  return figures.some(({ share }) => share?.capped) && note(CAP_NOTE);
}

/** How often the backtest's model learnt from the days that had passed. */
export function updatingInWords({ refitEvery }: Backtest, { figures }: View): string {
  const { noun } = figures.period;
  return refitEvery
    ? `volatility updated every ${noun}, and the parameters every ${figures.horizon(refitEvery)}`
    : `the model updated every ${noun}`;
}

export function provenance(view: View): Record<string, string> {
  const { row, fit, figures } = view;
  const { series, model, provenance: made } = fit;
  const source = sourceOf(row);
  const dates = series.firstDate
    ? `${format.date(series.firstDate)} to ${format.date(series.lastDate)}`
    : 'undated';
  return {
    File: source.file,
    Series: `${source.series}, ${format.count(series.count, `${figures.period.adjective} ${figures.moveNoun}`)}, ${dates}`,
    Corrections: correctionsInWords(view, format),
    'Data hash': made.dataHash,
    Model: `${labelWithoutMean(model)}; ${model.mean} mean; ${made.settings.method === 'mle' ? 'no' : model.prior} prior`,
    Method: `${methodWithSettings(made.settings)}; seed ${made.settings.seed}; ${fit.converged ? 'converged' : 'not converged'}`,
    Version: `Volcast ${made.version}`,
  };
}
