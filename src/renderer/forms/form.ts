import {
  computed,
  inject,
  onScopeDispose,
  provide,
  reactive,
  shallowReactive,
  watchEffect,
  type InjectionKey,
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
