import type { Message, Remedy } from '../../engine/findings/types';
import { format } from '../composables/appearance';

/** A button beside a finding or a refusal. */
export interface Offer {
  label: string;
  remedies: Remedy[];
}

const SETTINGS: Record<string, string> = {
  'values level': 'Read as a level',
  'values decimal': 'Read as decimals',
  'returns simple': 'Simple returns',
  'returns log': 'Log returns',
  'dayShift 1': 'Move the dates a day later',
  'dateColumn 0': 'Read without dates',
};

/** What the dialog can do by one click. Days to leave out go together. */
export function offersOf({ remedies = [] }: Message): Offer[] {
  const offers = remedies.flatMap((remedy): Offer[] => {
    if (remedy.kind !== 'set')
      return remedy.kind === 'split' ? [{ label: 'Adjust this split', remedies: [remedy] }] : [];
    const label =
      remedy.setting === 'sheet' ? 'Read that sheet' : SETTINGS[`${remedy.setting} ${remedy.value}`];
    return label ? [{ label, remedies: [remedy] }] : [];
  });
  const days = remedies.filter(({ kind }) => kind === 'exclude');
  const label = `Exclude ${days.length === 1 ? 'this day' : format.value.count(days.length, 'day')}`;
  return days.length > 0 ? [...offers, { label, remedies: days }] : offers;
}
