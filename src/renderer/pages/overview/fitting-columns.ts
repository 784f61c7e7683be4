import { computed, nextTick, ref, watch, type ComputedRef, type Ref } from 'vue';
import { FIRST_TO_GO, type Column } from './columns';

/** The columns that the scroller has room for, as the browser lays them out. They are tried again when `needs` changes. */
export function useFittingColumns(
  scroller: Readonly<Ref<HTMLElement | null>>,
  columns: () => Column[],
  needs: () => string,
): ComputedRef<Column[]> {
  const leftOut = ref(0);
  watch(
    needs,
    async (_now, _before, onCleanup) => {
      let superseded = false;
      onCleanup(() => (superseded = true));
      // All within one frame, so that no step of it is seen.
      for (leftOut.value = 0; leftOut.value < FIRST_TO_GO.length; leftOut.value++) {
        await nextTick();
        const box = scroller.value;
        if (superseded || !box || box.scrollWidth <= box.clientWidth) return;
      }
    },
    { flush: 'post' },
  );
  return computed(() => columns().filter(({ id }) => !FIRST_TO_GO.slice(0, leftOut.value).includes(id)));
}
