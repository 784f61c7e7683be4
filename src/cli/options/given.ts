/** Without the options that were not given, so that spreading the result overrides nothing. */
export function given<T extends object>(options: T): Partial<T> {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as Partial<T>;
}

/** Those of these options that were given. */
export const picked = <T extends object, Key extends keyof T>(
  options: T,
  keys: readonly Key[],
): Partial<Pick<T, Key>> => given(Object.fromEntries(keys.map((key) => [key, options[key]])) as Pick<T, Key>);

/** An option's `none` clears its setting. */
export const orNull = <Value>(value: Value | 'none'): Value | null => (value === 'none' ? null : value);
