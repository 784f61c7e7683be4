import { readPositions } from '../../src/imports/positions';
import type { PositionsOptions } from '../../src/imports/positions/types';

export const bytes = (text: string): Uint8Array => new TextEncoder().encode(text);
export const lines = (...rows: string[]): string => `${rows.join('\n')}\n`;

export const read = (text: string, options?: PositionsOptions, followed: string[] = []) =>
  readPositions(bytes(text), 'desk.csv', options, (name) => followed.includes(name));

export const rows = async (text: string, options?: PositionsOptions, followed?: string[]) =>
  (await read(text, options, followed)).books.flatMap(({ positions }) => positions);

export const values = async (text: string, options?: PositionsOptions, followed?: string[]) =>
  (await rows(text, options, followed)).map(({ instrument, value }) => `${instrument} ${value}`).join(', ');

/** The codes of the findings that put the figures in doubt. */
export const doubts = async (text: string, options?: PositionsOptions) =>
  (await read(text, options)).warnings
    .filter(({ severity }) => severity === 'warning')
    .map(({ code }) => code);
