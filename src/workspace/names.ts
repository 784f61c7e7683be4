import { InputError } from '../engine/errors';
import type { NewInstrument } from './types';

const LONGEST_NAME = 200;
const SAMPLE_NAME = 'S&P 500';

export function proposedName({ name, source }: NewInstrument): string {
  return name ?? (source.kind === 'sample' ? SAMPLE_NAME : source.seriesName.slice(0, LONGEST_NAME - 10));
}

/** A name on one line, with no control characters. */
export function cleanName(name: string): string {
  const clean = name.replace(/[\p{Cc}\s]+/gu, ' ').trim();
  if (clean === '' || clean.length > LONGEST_NAME) {
    throw new InputError('bad-name', `An instrument's name must have from 1 to ${LONGEST_NAME} characters.`);
  }
  return clean;
}
