import { computed, ref, watch, type ComputedRef, type Ref } from 'vue';

const SPARE_ROWS = 4;
/** Making a row costs more than reusing one, so a tall list gets its rows over a few frames. */
const NEW_ROWS_A_FRAME = 12;

interface VirtualRows<Item> {
  visible: ComputedRef<{ item: Item; index: number }[]>;
  /** The heights of the rows left out before and after the visible ones, as CSS lengths. */
  before: ComputedRef<string>;
  after: ComputedRef<string>;
  /** The width that the rows have, in pixels. */
  width: Ref<number>;
  reveal(index: number): void;
}

/** Of a long list of equally high rows, those in view. `headerHeight` is that of a sticky header. */
export function useVirtualRows<Item>(
  scroller: Readonly<Ref<HTMLElement | null>>,
  items: () => Item[],
  { rowHeight, headerHeight = 0 }: { rowHeight: number; headerHeight?: number },
): VirtualRows<Item> {
  const top = ref(0);
  const height = ref(0);
  const width = ref(0);

  watch(scroller, (element, _previous, onCleanup) => {
    if (!element) return;
    const measure = (): void => {
      top.value = element.scrollTop;
      height.value = element.clientHeight;
      width.value = element.clientWidth;
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener('scroll', measure, { passive: true });
    onCleanup(() => observer.disconnect());
  });

  const needed = computed(() => Math.ceil(height.value / rowHeight) + 2 * SPARE_ROWS);
  const count = ref(needed.value);
  watch([needed, count], (_now, _before, onCleanup) => {
    if (count.value === needed.value) return;
    const frame = requestAnimationFrame(
      () => (count.value = Math.min(needed.value, count.value + NEW_ROWS_A_FRAME)),
    );
    onCleanup(() => cancelAnimationFrame(frame));
  });
  const first = computed(() =>
    Math.max(0, Math.min(Math.floor(top.value / rowHeight) - SPARE_ROWS, items().length - count.value)),
  );
  const end = computed(() => Math.min(items().length, first.value + count.value));

  return {
    visible: computed(() =>
      items()
        .slice(first.value, end.value)
        .map((item, offset) => ({ item, index: first.value + offset })),
    ),
    before: computed(() => `${first.value * rowHeight}px`),
    after: computed(() => `${(items().length - end.value) * rowHeight}px`),
    width,
    reveal(index) {
      const element = scroller.value;
      if (!element || index < 0) return;
      const lowest = (index + 1) * rowHeight + headerHeight - element.clientHeight;
      element.scrollTop = Math.min(index * rowHeight, Math.max(element.scrollTop, lowest));
      top.value = element.scrollTop;
    },
  };
}

const KEY_STEPS: Record<string, number | undefined> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 15,
  PageUp: -15,
  End: Infinity,
  Home: -Infinity,
};

/** The item that a key moves to from `index`; undefined for a key that moves nowhere. */
export function itemAfterKey<Item>(event: KeyboardEvent, items: Item[], index: number): Item | undefined {
  const step = KEY_STEPS[event.key];
  if (step === undefined) return undefined;
  event.preventDefault();
  return items[Math.max(0, Math.min(items.length - 1, index + step))];
}
