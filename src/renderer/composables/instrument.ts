import { computed, type ComputedRef } from 'vue';
import type { ChartStyle } from '../../charts';
import { figuresOf, type Figures, type SeriesKind } from '../../format';
import type { RequestName, Input, Output, Progress } from '../../main/requests';
import type { PartialFit } from '../../workspace/operations';
import type { ById } from '../../workspace/operations/operation';
import type { InstrumentRow } from '../../workspace/types';
import { useFitting } from '../stores/fitting';
import { chartStyle, format } from './appearance';
import { type QueryOptions, type Query, useQuery } from './query';

/** For an answer that any stored change to the instrument puts out of date. */
export function followingRevision(row: () => InstrumentRow): QueryOptions {
  return { version: () => JSON.stringify([row().revision, row().volatility]) };
}

/** For slow work on the prices and the posterior, which a new position or name leaves as it is. */
export function followingFit(row: () => InstrumentRow, onDemand = false): QueryOptions {
  return { version: () => JSON.stringify([row().lastDate, row().model, row().volatility]), onDemand };
}

/** The instrument's refit as it stands, while one is running. */
export function usePartialFit(row: () => InstrumentRow): ComputedRef<PartialFit | null> {
  const fitting = useFitting();
  return computed(() => fitting.running.get(row().id)?.partial ?? null);
}

/** How a series' figures are written and drawn: in its own unit, and by its own period. */
export function useFigures(series: () => SeriesKind): {
  figures: ComputedRef<Figures>;
  style: ComputedRef<ChartStyle>;
} {
  // Each reading of the list brings a new row, which must not draw every chart again.
  const daysPerYear = computed(() => series().daysPerYear);
  const levelUnit = computed(() => series().levelUnit);
  const kind = computed(() => ({ daysPerYear: daysPerYear.value, levelUnit: levelUnit.value }));
  return {
    figures: computed(() => figuresOf(format.value, kind.value)),
    style: computed(() => ({ ...chartStyle.value, kind: kind.value })),
  };
}

type AboutOne = { [N in RequestName]: ById extends Input<N> ? N : never }[RequestName];

/** What is stored of an instrument. */
export function useStored<N extends AboutOne>(
  name: N,
  row: () => InstrumentRow,
): Query<Output<N>, Progress<N>> {
  return useQuery(name, () => ({ id: row().id }) as Input<N>, followingRevision(row));
}

/** What is calculated from its fit. */
export function useAnalysis<N extends AboutOne>(
  name: N,
  row: () => InstrumentRow,
  onDemand = false,
): Query<Output<N>, Progress<N>> {
  return useQuery(name, () => ({ id: row().id }) as Input<N>, followingFit(row, onDemand));
}
