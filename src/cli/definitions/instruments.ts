import { valued, flag } from '../options/builders';
import { withoutAsking } from '../options/groups';
import * as options from '../options/groups';
import { beyondCloses, selecting } from '../options/reading';
import { date, filled, whole, repeated, split } from '../options/values';
import type { Definition } from './types';

export const INSTRUMENT_COMMANDS: Definition[] = [
  {
    usage: 'list',
    summary: "List the workspace's instruments",
    example: 'list --json',
    load: async () => (await import('../commands/list')).list,
  },
  {
    usage: 'show <name>',
    summary: "Show an instrument's fit, forecast, risk and ledger",
    example: 'show "Acme plc" --what-if -5',
    options: () => [...options.risk(), ...options.posterior()],
    load: async () => (await import('../commands/show')).show,
  },
  {
    usage: 'report [names...]',
    summary: 'Write a report of some books and instruments, or of all',
    example: 'report --out risk.pdf',
    options: () => [
      valued('--out <file>', 'a .html, .csv, .xlsx or .pdf file', filled).makeOptionMandatory(),
      valued('--as-of <date>', "each book's run of that close, as it stood", date),
      valued('--revision <number>', "an earlier revision of one book's run, from 1", whole(1, 1e6)),
      flag('--no-appendix', "only the morning's one page on the books"),
      options.jobs(),
    ],
    load: async () => (await import('../commands/report')).report,
  },
  {
    usage: 'refit <name>',
    summary: 'Fit an instrument again; what is not given stays as it is',
    example: 'refit "Acme plc" --split 2024-06-10=10',
    options: () => [
      flag('--reset', 'forget the stored range and corrections first'),
      ...selecting(),
      ...beyondCloses(flag('--no-closes-only', 'use them again')),
      ...options.fitting(),
    ],
    load: async () => (await import('../commands/edit')).refit,
  },
  {
    usage: 'set <name>',
    summary: "Set an instrument's position or its volatility alert",
    example: 'set "Acme plc" --position 2500000 --currency GBP --alert 30',
    options: options.holding,
    load: async () => (await import('../commands/edit')).set,
  },
  {
    usage: 'rename <name> <new-name>',
    summary: 'Rename an instrument',
    example: 'rename "Acme plc" Acme',
    load: async () => (await import('../commands/edit')).rename,
  },
  {
    usage: 'remove <name>',
    summary: 'Remove an instrument and its ledger, which restore --removed undoes',
    example: 'remove Acme',
    options: () => [withoutAsking()],
    load: async () => (await import('../commands/edit')).remove,
  },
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
