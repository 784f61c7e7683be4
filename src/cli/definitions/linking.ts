import { flag, valued } from '../options/builders';
import * as options from '../options/groups';
import { input, reading } from '../options/reading';
import { filled, whole } from '../options/values';
import type { Definition } from './types';

export const LINKING_COMMANDS: Definition[] = [
  {
    usage: 'add [files...]',
    summary: "Link a file, a folder or a 'pattern*' of dated files, and fit it, by default with auto",
    example: 'add prices.csv --name "Acme plc"',
    options: () => [
      valued('--name <name>', "the instrument's name (that of the series)", filled),
      flag('--all', 'every series that is not linked yet').conflicts(['series', 'name']),
      options.jobs(),
      ...input(),
      ...options.fitting(),
    ],
    load: async () => (await import('../commands/add')).add,
  },
  {
    usage: 'update [names...]',
    summary: 'Read the linked files again and take in each new day in turn',
    example: 'update --strategy seq',
    options: () => [options.strategy(), options.jobs()],
    load: async () => (await import('../commands/update')).update,
  },
  {
    usage: 'runs',
    summary: 'Show the log of updates, newest first',
    example: 'runs --limit 3',
    options: () => [valued('--limit <n>', 'how many runs (10)', whole(1, 100_000))],
    load: async () => (await import('../commands/update')).runs,
  },
  {
    usage: 'relink [name] [file]',
    summary: 'Link an instrument to another file, or follow a folder that has moved',
    example: 'relink "Acme plc" new/prices.csv',
    options: () => [
      flag('--replace-history', 'drop the stored prices in favour of the file'),
      flag('--undo', 'bring back the link and the prices that were replaced').conflicts([
        'replaceHistory',
        'moved',
      ]),
      flag('--all', 'with the other instruments of its old file (they follow anyway if that has gone)'),
      valued(
        '--moved <old=new>',
        'a folder that has moved, for every instrument and book in it',
        filled,
      ).conflicts('replaceHistory'),
      ...reading(),
    ],
    load: async () => (await import('../commands/relink')).relink,
  },
];
