import { ref, watch, type Ref } from 'vue';

/** Turns true once the element has been in view, for work that is not worth doing below the fold. */
export function useSeen(element: Readonly<Ref<HTMLElement | null>>): Ref<boolean> {
  const seen = ref(false);
  watch(element, (target, _previous, onCleanup) => {
    if (!target) return;
    const observer = new IntersectionObserver((entries) => {
      seen.value ||= entries.some((entry) => entry.isIntersecting);
    });
    observer.observe(target);
    onCleanup(() => observer.disconnect());
  });
  return seen;
}
