import type { Facts, Message, Setting, Warning, Words } from './types';

export type Text = string | Words;

export function setting(name: string, value?: string | number): Setting {
  return { kind: 'set', setting: name, ...(value !== undefined && { value }) };
}

/** A template that keeps its settings apart: words`Raise ${setting('iterations')}.` */
export function words(texts: TemplateStringsArray, ...inserts: (Text | number | Setting)[]): Words {
  const pieces = texts.flatMap((text, index) => [text, inserts[index] ?? ''].flat());
  const joined: Words = [];
  for (const piece of pieces) {
    const last = joined.at(-1);
    if (typeof piece === 'object') joined.push(piece);
    else if (typeof last === 'string') joined[joined.length - 1] = last + piece;
    else if (piece !== '') joined.push(`${piece}`);
  }
  return joined;
}

export function joinWords(items: (Text | Setting)[], separator = ' '): Words {
  return items.reduce<Words>((all, item, index) => words`${all}${index > 0 ? separator : ''}${item}`, []);
}

/** The text of a message, to build a longer one from without losing its settings. */
export const textOf = ({ message, words }: Pick<Message, 'message' | 'words'>): Text => words ?? message;

export function spell(text: Text, name: (setting: Setting) => string): string {
  if (typeof text === 'string') return text;
  return text.map((piece) => (typeof piece === 'string' ? piece : name(piece))).join('');
}

export const settingsIn = (text: Text): Setting[] =>
  typeof text === 'string' ? [] : text.filter((piece) => typeof piece !== 'string');

const libraryName = ({ setting, value }: Setting): string =>
  value === undefined ? `"${setting}"` : `"${setting}: ${value}"`;

/** The settings that the text names are its remedies, unless `facts` gives others. */
export function toMessage(code: string, text: Text, facts: Facts = {}): Message {
  const remedies = settingsIn(text);
  const open = typeof text !== 'string' && remedies.length > 0 && { words: text, remedies };
  return { code, message: spell(text, libraryName), ...open, ...facts };
}

/** The message alone, as plain JSON, of an error or of anything else that carries one. */
export function messageOf({ code, message, words, dates, figures, remedies }: Message): Message {
  return {
    code,
    message,
    ...(words && { words }),
    ...(dates && { dates }),
    ...(figures && { figures }),
    ...(remedies && { remedies }),
  };
}

/** With `prefix`, such as a series' name, before its text. */
export function prefixed<Said extends Pick<Message, 'message' | 'words'>>(prefix: string, said: Said): Said {
  const open = said.words && { words: words`${prefix}${said.words}` };
  return { ...said, message: prefix + said.message, ...open };
}

/** Today's figures may be wrong. */
export function warning(code: string, text: Text, facts?: Facts): Warning {
  return { ...toMessage(code, text, facts), severity: 'warning' };
}

/** Worth knowing, and no reason to doubt today's figures. */
export function note(code: string, text: Text, facts?: Facts): Warning {
  return { ...toMessage(code, text, facts), severity: 'note' };
}

/** Workspaces of format 1 stored no severity. These codes left their status alone. */
const NOTES_OF_FORMAT_1 = ['missing-values', 'repeated-rows'];

export function withSeverity<Stored extends Omit<Warning, 'severity'>>(stored: Stored): Stored & Warning {
  return { severity: NOTES_OF_FORMAT_1.includes(stored.code) ? 'note' : 'warning', ...stored };
}

export const isWarning = (finding: Warning): boolean => withSeverity(finding).severity === 'warning';
