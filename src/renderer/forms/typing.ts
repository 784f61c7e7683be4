import { onScopeDispose, ref, watch, type Ref } from 'vue';

const PAUSE_MS = 350;

/** A field's text as it stood when the typing last paused, so that the `-` of `-5` is not judged by itself. */
export function usePausedText(text: Ref<string>): Ref<string> {
  const paused = ref(text.value);
  let timer: ReturnType<typeof setTimeout> | undefined;
  watch(text, () => {
    clearTimeout(timer);
    timer = setTimeout(() => (paused.value = text.value), PAUSE_MS);
  });
  onScopeDispose(() => clearTimeout(timer));
  return paused;
}
