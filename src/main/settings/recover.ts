import { DEFAULTS, STORED_SHAPE, type Stored } from './schema';

export const SETTINGS_VERSION = 1;

export interface Recovered {
  values: Stored;
  /** Why the file cannot be kept as it is, as the end of a sentence about it. Null for a sound file. */
  fault: string | null;
}

/** Reads the text of a settings file, and keeps every setting in it that is still valid. */
export function recoverSettings(text: string): Recovered {
  const found = parseObject(text);
  if (!found) {
    return {
      values: DEFAULTS,
      fault: 'was damaged, so every setting is back at its default, the schedule included',
    };
  }
  const values: Record<string, unknown> = { ...DEFAULTS };
  const invalid: string[] = [];
  for (const [name, schema] of Object.entries(STORED_SHAPE)) {
    if (!(name in found)) continue;
    const { success, data } = schema.safeParse(found[name]);
    if (success) values[name] = data;
    else invalid.push(name);
  }
  return { values: values as unknown as Stored, fault: describeFault(found.version, invalid) };
}

function parseObject(text: string): Record<string, unknown> | null {
  try {
    // Notepad may save it with a byte order mark.
    const value = JSON.parse(text.replace(/^\uFEFF/, ''));
    return typeof value === 'object' && !Array.isArray(value) ? value : null;
  } catch {
    return null;
  }
}

function describeFault(version: unknown, invalid: string[]): string | null {
  const reset = `these settings are back at their defaults: ${invalid.join(', ')}`;
  if (typeof version === 'number' && version > SETTINGS_VERSION) {
    return `came from a newer Volcast${invalid.length > 0 ? `, and ${reset}` : ''}`;
  }
  return invalid.length > 0 ? `was damaged, so ${reset}` : null;
}
