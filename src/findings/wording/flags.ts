// Messages as the command line says them.
import type { Message, Remedy, Setting } from '../../engine/findings/types';
import { spell, textOf } from '../../engine/findings/words';

/** Any other setting's flag is its name, with hyphens between the words. */
const FLAGS: Record<string, string> = {
  variance: 'model',
  columns: 'column',
  nameColumns: 'name-column',
  horizons: 'horizon',
  levels: 'level',
};

function flagOf({ setting, value }: Setting): string {
  if (setting === 'side') return '--short';
  const flag = FLAGS[setting] ?? setting.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return value === undefined ? `--${flag}` : `--${flag} ${value}`;
}

function repairFlag(remedy: Remedy): string[] {
  if (remedy.kind === 'set') return [];
  const ratio = remedy.kind === 'split' ? `=${Number(remedy.ratio.toPrecision(8))}` : '';
  return [`--${remedy.kind} ${remedy.date}${ratio}`];
}

type Said = Pick<Message, 'message' | 'words' | 'remedies'> & { severity?: string };

/** With the flag that makes a repair, where a warning offers one. */
export function inFlags(said: Said): string {
  const repairs = said.severity === 'note' ? [] : (said.remedies ?? []).flatMap(repairFlag);
  const text = spell(textOf(said), flagOf);
  return repairs.length === 0 ? text : `${text} The correction: ${repairs.join(' ')}`;
}

const hasWords = (value: unknown): value is Said =>
  typeof value === 'object' && value !== null && 'message' in value && 'words' in value;

/** JSON in which every message names flags. */
export function jsonInFlags(value: unknown): string {
  const json = JSON.stringify(value);
  // A replacer is called for every number, and few results need it.
  if (!json.includes('"words":')) return json;
  return JSON.stringify(value, (_, item: unknown) =>
    hasWords(item) ? { ...item, message: spell(textOf(item), flagOf), words: undefined } : item,
  );
}
