const KEY = 'person';

/** The name that was last signed with on this machine, to be offered again. */
export const lastPerson = (): string => localStorage.getItem(KEY) ?? '';

export const rememberPerson = (name: string): void => localStorage.setItem(KEY, name);
