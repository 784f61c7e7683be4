import {
  computed,
  inject,
  onScopeDispose,
  provide,
  reactive,
  shallowReactive,
  watchEffect,
  type InjectionKey,
  ref,
  watch,
  type Ref,
} from 'vue';

/** The fields within a component. While any cannot be read, nothing is calculated from them or stored. */
export interface Form {
  /** A sentence for each field that cannot be read. */
  readonly problems: string[];
  readonly isValid: boolean;
}

const PROBLEMS: InjectionKey<Map<symbol, string>> = Symbol('problems');
const LABEL: InjectionKey<() => string> = Symbol('label');

/** Gathers the problems of every field below this component, down to the next form. */
export function useForm(): Form {
  const byField = shallowReactive(new Map<symbol, string>());
  provide(PROBLEMS, byField);
  return reactive({
    problems: computed(() => [...new Set(byField.values())]),
    isValid: computed(() => byField.size === 0),
  });
}

/** Names the field below this component in its problem. */
export function provideLabel(label: () => string): void {
  provide(LABEL, label);
}

/** Tells the surrounding form why a field cannot be read, for as long as that is so. */
export function reportProblem(problem: () => string | undefined): void {
  const [byField, label] = [inject(PROBLEMS, null), inject(LABEL, null)];
  const field = Symbol();
  watchEffect(
    () => {
      const text = problem();
      if (text) byField?.set(field, label ? `${label()}: ${text}` : text);
      else byField?.delete(field);
    },
    { flush: 'sync' },
  );
  onScopeDispose(() => byField?.delete(field));
}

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
