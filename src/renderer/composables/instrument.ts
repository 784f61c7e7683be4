import { computed, type ComputedRef } from 'vue';
import type { InstrumentRow } from '../../workspace/types';
import type { PartialFit } from '../../workspace/use-cases';
import { useFitting } from '../stores/fitting';
import type { QueryOptions } from './query';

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
