/** Without the options that were not given, so that spreading the result overrides nothing. */
export function given<T extends object>(options: T): Partial<T> {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as Partial<T>;
}

/** An option's `none` clears its setting. */
export const orNull = <Value>(value: Value | 'none'): Value | null => (value === 'none' ? null : value);
