import type { Option } from 'commander';
import { MAX_COLUMNS } from '../../imports/limits';
import { choice, flag, group, valued } from './builders';
import { date, filled, listed, repeated, split, whole } from './values';

export const reading = (): Option[] =>
  group('Reading the file (detected unless given):', [
    valued('--series <name>', 'which series of the file', filled),
    choice(
      '--values',
      ['price', 'percent', 'decimal', 'level'],
      'prices, returns in percent or as decimals, or a level such as a yield',
    ),
    choice('--returns', ['log', 'simple'], 'whether its returns are log or simple ones'),
    choice('--level-unit', ['percent', 'basis-points', 'plain'], 'the unit of a level'),
    choice('--date-order', ['dmy', 'mdy', 'ymd'], 'the order of day, month and year'),
    valued(
      '--day-shift <n>',
      'days to add to every date, as 1 for local midnights written in UTC',
      whole(-7, 7),
    ),
    choice('--decimal', ['point', 'comma'], 'the decimal mark'),
    valued('--sheet <name>', 'the sheet of a workbook', filled),
    valued('--encoding <name>', 'the code page of a text file, such as windows-1252', filled),
    choice('--separator', ['comma', 'semicolon', 'tab', 'pipe', 'space', 'none'], 'what parts the columns'),
    valued(
      '--date-column <n>',
      'the column of dates, from 1; 0 reads the rows undated',
      whole(0, MAX_COLUMNS),
    ),
    valued('--column <heading>', 'a column of values; repeat for several', repeated(filled)),
    valued(
      '--name-column <heading>',
      'in a long table, a column that names the instruments',
      repeated(filled),
    ),
  ]);

export const selecting = (): Option[] =>
  group('Range and corrections:', [
    valued('--from <date>', 'the first price to use, as YYYY-MM-DD', date),
    valued('--to <date>', 'the last price to use', date),
    valued(
      '--split <date=ratio>',
      'divide the prices before DATE by RATIO; repeat for several',
      repeated(split),
    ),
    valued('--exclude <dates>', 'leave out bad days, separated by commas', listed(date)),
  ]);

export const closesOnly = (): Option =>
  flag('--closes-only', 'auto leaves out the range, realised variance and implied volatility');

export const beyondCloses = (...more: Option[]): Option[] =>
  group('More than the close:', [
    valued(
      '--implied <name>',
      "the file's series of implied volatility, or none; NAME IV unless given",
      filled,
    ),
    closesOnly(),
    ...more,
  ]);

export const input = (): Option[] => [
  flag('--sample', 'use the bundled S&P 500 prices in place of a file'),
  ...reading(),
  ...selecting(),
  ...beyondCloses(),
];
