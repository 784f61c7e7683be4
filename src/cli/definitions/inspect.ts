import { input } from '../options/reading';
import type { Definition } from './types';

export const INSPECT_COMMANDS: Definition[] = [
  {
    usage: 'inspect [file]',
    summary: 'Show how a file is read',
    example: 'inspect prices.csv --date-order dmy',
    options: input,
    load: async () => (await import('../commands/inspect')).inspect,
  },
];
