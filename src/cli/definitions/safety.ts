import { flag, valued } from '../options/builders';
import { filled } from '../options/values';
import type { Definition } from './types';

export const SAFETY_COMMANDS: Definition[] = [
  {
    usage: 'backup <file>',
    summary: 'Write one whole, checked copy of the workspace',
    example: 'backup desk.sqlite',
    load: async () => (await import('../commands/backup')).backup,
  },
  {
    usage: 'restore [file]',
    summary: 'Put a backup in place, keeping what it replaces; alone, list what can be restored',
    example: 'restore --removed "Acme plc"',
    options: () => [
      valued('--removed <name>', 'bring back a removed instrument or book, with its ledger', filled),
      flag('--allow-damage', 'restore a backup even though some of its records are damaged'),
      flag('--empty', 'put an empty workspace in place').conflicts('removed'),
    ],
    load: async () => (await import('../commands/restore')).restore,
  },
  {
    usage: 'verify',
    summary: 'Check everything that is stored, and the automatic backups',
    example: 'verify',
    load: async () => (await import('../commands/verify')).verify,
  },
];
