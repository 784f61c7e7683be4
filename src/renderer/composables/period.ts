import { inject, provide, type InjectionKey } from 'vue';
import { inPeriod, type SeriesKind } from '../../format';

const KIND: InjectionKey<() => SeriesKind> = Symbol('kind');

/** Says whose page this is, so that the help on it speaks of weeks or months where the data does. */
export function providePeriod(kind: () => SeriesKind): void {
  provide(KIND, kind);
}

/** Puts a text that was written for daily data into the period of the page's instrument or book. */
export function useInPeriod(): (text: string) => string {
  const kind = inject(KIND, null);
  return (text) => (kind ? inPeriod(text, kind()) : text);
}
