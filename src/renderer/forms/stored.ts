import { computed, reactive, shallowRef, type ComputedRef } from 'vue';

export interface StoredFields<Values> {
  /** For `v-model`. A field shows what is stored, until the user changes it. Set a field whole, never a part of it. */
  fields: Values;
  /** Only what the user has changed, which is all that a form may write. */
  changes: ComputedRef<Partial<Values>>;
  /** Lets these changes, or all, follow what is stored again. One that has been changed anew since is kept. */
  forget(saved?: Partial<Values>): void;
}

/** Fields over stored values, which the command line, an update or another page may change at any time. */
export function useStoredFields<Values extends object>(stored: () => Values): StoredFields<Values> {
  const current = computed(stored);
  const edits = shallowRef<Partial<Values>>({});
  const field = (key: keyof Values): unknown =>
    computed({
      get: () => (key in edits.value ? edits.value[key] : current.value[key]),
      set: (value) => (edits.value = { ...edits.value, [key]: value }),
    });
  const keys = Object.keys(current.value) as (keyof Values)[];
  return {
    fields: reactive(Object.fromEntries(keys.map((key) => [key, field(key)]))) as Values,
    changes: computed(() => edits.value),
    forget(saved = edits.value) {
      const kept = Object.entries(edits.value).filter(([key, value]) => saved[key as keyof Values] !== value);
      edits.value = Object.fromEntries(kept) as Partial<Values>;
    },
  };
}
