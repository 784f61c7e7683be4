import type { Option } from 'commander';
import { choice, flag, group, valued } from '../options/builders';
import { contractOptions } from '../options/contracts';
import { fundOptions } from '../options/fund';
import { withoutAsking } from '../options/groups';
import { nameOptions, parseColumn, positionsReading } from '../options/positions';
import { date, filled, repeated, whole } from '../options/values';
import type { Definition } from './types';

const choices = (): Option[] => [
  ...group('The book:', [
    valued('--name <name>', "its name (the Book column's, or else the file's)", filled),
    valued('--currency <code>', 'its currency (the one that the positions name)', filled),
    valued(
      '--rates-against <code>',
      "the currency that a central bank's table of rates is quoted against, or none",
      filled,
    ),
    flag('--rates-inverted', 'that table gives the price of one unit of each currency'),
    ...nameOptions(),
    valued('--actual <file>', 'link a file of actual P&L and NAV by date, or none', filled),
    valued('--of <books>', 'in place of positions, the books that it is made of: A,B', repeated(filled)),
  ]),
  ...fundOptions(),
  ...contractOptions(),
  ...group('Reading the positions file (detected unless given):', [
    valued('--book <name>', 'only this book of its Book column', filled),
    valued('--column <field=heading>', 'the column of a field, or none; repeat for several', parseColumn),
    valued('--sheet <name>', 'the sheet of a workbook', filled),
    choice('--decimal', ['point', 'comma'], 'the decimal mark'),
    choice('--date-order', ['dmy', 'mdy', 'ymd'], 'the order of day, month and year'),
    ...positionsReading(),
  ]),
];

const commands = (): Promise<typeof import('../commands/book')> => import('../commands/book');

const remarks = (): Promise<typeof import('../commands/book-remarks')> => import('../commands/book-remarks');

const asOf = (help: string): Option => valued('--as-of <date>', help, date);

export const BOOK_COMMANDS: Definition[] = [
  {
    usage: 'book',
    summary: 'Keep books of positions in the workspace',
    commands: [
      {
        usage: 'add [positions]',
        summary: 'Link the books of a positions file; every update then refreshes them',
        example: 'book add positions.csv --currency EUR --limit 250000',
        options: () => [
          flag('--from-instruments', 'in place of a file, the positions that are set on instruments'),
          flag('--example', 'in place of a file, the example book of simulated prices'),
          ...choices(),
        ],
        load: async () => (await commands()).add,
      },
      {
        usage: 'list',
        summary: "List the workspace's books",
        example: 'book list --json',
        load: async () => (await commands()).list,
      },
      {
        usage: 'show <name>',
        summary: "Show a book's risk, where it comes from, its stress tests and its ledger",
        example: 'book show Macro --as-of 2024-06-25',
        options: () => [
          asOf("that day's standing run, as it was"),
          valued('--revision <number>', 'an earlier revision of that run, from 1', whole(1, 1e6)),
        ],
        load: async () => (await commands()).show,
      },
      {
        usage: 'sign <name>',
        summary: "Sign a day's run. This records a name and the time, and authenticates no one",
        example: 'book sign Macro --by "Head of risk"',
        options: () => [
          valued('--by <person>', 'who signs', filled).makeOptionMandatory(),
          asOf('the date of the run (the last)'),
          valued('--comment <text>', 'a comment to keep with the signature', filled),
        ],
        load: async () => (await remarks()).sign,
      },
      {
        usage: 'explain <name> <text>',
        summary: 'Keep an explanation of a day, such as one with an exception; an empty text withdraws it',
        example: 'book explain Macro "Rate decision" --as-of 2024-06-25',
        options: () => [asOf('the day (the last)'), valued('--by <person>', 'who explains it', filled)],
        load: async () => (await remarks()).explain,
      },
      {
        usage: 'set <name>',
        summary: "Change a book's limits, currency, name or file",
        example: 'book set Macro --limit 300000',
        options: () => [valued('--file <positions>', 'link another positions file', filled), ...choices()],
        load: async () => (await commands()).set,
      },
      {
        usage: 'remove <name>',
        summary: 'Remove a book and its ledger; its file and its instruments stay',
        example: 'book remove Macro',
        options: () => [withoutAsking()],
        load: async () => (await commands()).remove,
      },
    ],
  },
];
