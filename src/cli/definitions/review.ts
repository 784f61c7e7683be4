import { valued } from '../options/builders';
import { date, filled, repeated, split } from '../options/values';
import type { Definition } from './types';

export const REVIEW_COMMANDS: Definition[] = [
  {
    usage: 'review [name]',
    summary: "List an instrument's findings, or every open warning; accept or correct them",
    example: 'review "Acme plc" --accept 2024-08-05',
    options: () => [
      valued('--accept <date|code>', 'mark findings as checked and right; repeatable', repeated(filled)),
      valued('--exclude <date>', 'leave out a wrong value, and fit again', repeated(date)),
      valued('--split <date=ratio>', 'adjust for a split, and fit again', repeated(split)),
      valued('--undo <date|code>', 'take back an acceptance or a correction', repeated(filled)),
    ],
    load: async () => (await import('../commands/review')).review,
  },
];
