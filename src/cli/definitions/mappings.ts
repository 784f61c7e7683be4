import type { Definition } from './types';

const commands = (): Promise<typeof import('../commands/mappings')> => import('../commands/mappings');

export const MAPPING_COMMANDS: Definition[] = [
  {
    usage: 'mappings',
    summary: 'Say what the names in positions files stand for',
    commands: [
      {
        usage: 'list',
        summary: "List the workspace's mappings",
        example: 'mappings list',
        load: async () => (await commands()).list,
      },
      {
        usage: 'set <mappings...>',
        summary: 'Map each NAME to SERIES, to a proxy SERIES:BETA:RISK, to cash or to none',
        example: 'mappings set FB=META NEWCO=SPY:1.2:30 SWEEP=cash',
        load: async () => (await commands()).set,
      },
      {
        usage: 'remove <names...>',
        summary: 'Remove the mappings of these names',
        example: 'mappings remove NEWCO',
        load: async () => (await commands()).remove,
      },
      {
        usage: 'undo',
        summary: 'Take back the last change of the mappings',
        example: 'mappings undo',
        load: async () => (await commands()).undo,
      },
      {
        usage: 'export <file>',
        summary: 'Write the mappings as CSV',
        example: 'mappings export mappings.csv',
        load: async () => (await commands()).exportTo,
      },
      {
        usage: 'import <file>',
        summary: 'Add the mappings of such a file, in place of any of the same names',
        example: 'mappings import mappings.csv',
        load: async () => (await commands()).importFrom,
      },
    ],
  },
];
