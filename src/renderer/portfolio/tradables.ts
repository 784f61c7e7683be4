import { computed, type ComputedRef } from 'vue';
import type { BookDetail } from '../../workspace/books/types';
import { useInstruments } from '../stores/instruments';

interface Tradables {
  names: ComputedRef<string[]>;
  /** What a trade in an instrument is sized by. */
  sizeOf(instrument: string): 'value' | 'dv01' | 'quantity';
}

/** The instruments that a book could trade, held or not. */
export function useTradables(book: () => BookDetail): Tradables {
  const instruments = useInstruments();
  const units = computed(
    () =>
      new Map((book().ownInstruments ?? instruments.rows).map(({ name, levelUnit }) => [name, levelUnit])),
  );
  return {
    names: computed(() => [...units.value.keys()]),
    sizeOf(instrument) {
      const unit = units.value.get(instrument);
      return !unit ? 'value' : unit === 'plain' ? 'quantity' : 'dv01';
    },
  };
}
