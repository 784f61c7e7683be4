import { computed, type ComputedRef } from 'vue';
import type { BookRow } from '../../workspace/books/types';
import { useQuery } from '../composables/query';
import { followingMarket } from './book';

interface Tradables {
  names: ComputedRef<string[]>;
  /** What a trade in an instrument is sized by. */
  sizeOf(instrument: string): 'value' | 'dv01' | 'quantity';
}

/** The instruments that a book could trade, held or not. */
export function useTradables(row: () => BookRow): Tradables {
  const query = useQuery('book.tradables', () => ({ id: row().id }), followingMarket(row));
  const units = computed(() => new Map(query.data?.map(({ name, levelUnit }) => [name, levelUnit])));
  return {
    names: computed(() => [...units.value.keys()]),
    sizeOf(instrument) {
      const unit = units.value.get(instrument);
      return !unit ? 'value' : unit === 'plain' ? 'quantity' : 'dv01';
    },
  };
}
