import { computed, nextTick, ref, watch, type ComputedRef, type Ref } from 'vue';
import { FIRST_TO_GO, type OverviewColumn } from './columns';

/**
 * The columns that the scroller has room for, as the browser lays them out. All are tried again when `needs` changes.
 * Rows that come into view can only take more away, so that scrolling never makes a column come and go.
 */
export function useFittingColumns(
  scroller: Readonly<Ref<HTMLElement | null>>,
  columns: () => OverviewColumn[],
  needs: () => string,
  rowsInView: () => unknown,
): ComputedRef<OverviewColumn[]> {
  const leftOut = ref(0);
  watch(
    [needs, rowsInView],
    async ([now], [before], onCleanup) => {
      let superseded = false;
      onCleanup(() => (superseded = true));
      if (now !== before) leftOut.value = 0;
      // All within one frame, so that no step of it is seen.
      for (; leftOut.value < FIRST_TO_GO.length; leftOut.value++) {
        await nextTick();
        const box = scroller.value;
        if (superseded || !box || box.scrollWidth <= box.clientWidth) return;
      }
    },
    { flush: 'post' },
  );
  return computed(() => columns().filter(({ id }) => !FIRST_TO_GO.slice(0, leftOut.value).includes(id)));
}
