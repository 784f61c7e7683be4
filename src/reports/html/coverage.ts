import type { LevelResult, RecentRecord } from '../../engine/backtest/types';
import { MISSING } from '../../format';
import { format, pValue, table, twoLines, zone, type Tile } from './elements';
import { markup, type Markup } from './markup';

/** The tests of a model, and then of its baselines, at each level. */
export function coverageTable(
  contenders: { label: string; levels: LevelResult[] }[],
  period: string,
): Markup {
  const rows = contenders
    .flatMap(({ label, levels }, rank) => levels.map((result) => ({ ...result, label, isModel: rank === 0 })))
    .sort((a, b) => b.level - a.level);
  return table(
    rows,
    [
      { heading: 'Level', kind: 'label', cell: (row) => row.isModel && format.level(row.level) },
      { heading: 'Forecaster', kind: 'text', cell: (row) => row.label },
      {
        heading: twoLines('Exceptions', 'seen / due'),
        cell: (row) =>
          markup`${row.exceptions} <span class="muted">/ ${format.number(row.expected, 1)}</span>`,
      },
      { heading: twoLines('Kupiec', 'p-value'), cell: (row) => pValue(row.kupiec.p) },
      {
        heading: twoLines('Independence', 'p-value'),
        cell: ({ independence }) => (independence.testable ? pValue(independence.p) : 'not testable'),
      },
      { heading: twoLines('Both', 'p-value'), cell: (row) => pValue(row.conditionalCoverage.p) },
      { heading: twoLines('ES test', 'p-value'), cell: (row) => pValue(row.expectedShortfall.p) },
      {
        heading: twoLines('Basel zone', `last ${format.count(rows[0].recent.days, period)}`),
        kind: 'label',
        cell: ({ recent }) => markup`${zone(recent.zone)} <span class="muted">${recent.exceptions}</span>`,
      },
    ],
    (row) => (row.isModel ? 'chosen' : ''),
  );
}

export function zoneTile(recent: RecentRecord | undefined, period: string): Tile {
  const label = 'Backtest, Basel zone';
  if (!recent) return { label, value: MISSING, detail: 'not available' };
  const detail = `${format.count(recent.exceptions, 'exception')} in ${format.count(recent.days, period)}`;
  return { label, value: zone(recent.zone), detail };
}
