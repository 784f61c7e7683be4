import { InvalidArgumentError, type Option } from 'commander';
import { parseMove } from '../../engine/portfolio/scenarios/shock-text';
import { ALLOCATION_RULES, type AllocationRequest, type Shock } from '../../engine/portfolio/types';
import type { DateOrder, DecimalMark } from '../../imports/types';
import { choice, flag, group, valued } from './builders';
import { contractOptions, type ContractFlags } from './contracts';
import { fundOptions, type FundFlags } from './fund';
import * as options from './groups';
import { nameOptions, type PositionsFlags, positionsReading } from './positions';
import { closesOnly, reading } from './reading';
import { date, filled, number, positive, repeated } from './values';

export type Named = { instrument: string; amount: number };

export interface PortfolioFlags extends PositionsFlags, ContractFlags, FundFlags {
  prices?: string[];
  asLevel?: string[];
  positionsSheet?: string;
  positionsDecimal?: DecimalMark;
  positionsDateOrder?: DateOrder;
  scenario?: { from: string; to: string }[];
  shock?: Shock[][];
  holdOthers?: boolean;
  trade?: Named[][];
  hedges?: boolean;
  backtest?: boolean;
  start?: string;
  allocate?: AllocationRequest['rule'];
  targetVolatility?: number;
  minWeight?: number;
  maxWeight?: number;
  bounds?: NonNullable<AllocationRequest['bounds']>;
}

const NUMBER = String.raw`[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;

/** A name may hold spaces and `=`, as `EURUSD=X` does. PowerShell hands commas over as spaces. */
function pairs(text: string, value: string, example: string): string[][] {
  const found = [
    ...text.trim().matchAll(new RegExp(String.raw`([^=].*?)\s*=\s*${value}(?:\s*,\s*|\s+|$)`, 'giy')),
  ];
  if (found.length === 0 || found.map(([whole]) => whole).join('') !== text.trim())
    throw new InvalidArgumentError(`Give it in the form ${example}.`);
  return found.map(([, ...parts]) => parts);
}

const named =
  (example: string) =>
  (text: string): Named[] =>
    pairs(text, `(${NUMBER})%?`, example).map(([instrument, amount]) => ({
      instrument,
      amount: number()(amount),
    }));

export function shocks(text: string): Shock[] {
  const example = 'NAME=PERCENT or with a unit, such as AAPL=-10%,10Y=25bp';
  return pairs(text, String.raw`(${NUMBER}(?:\s*(?:%|bps?|pts?|points?))?)`, example).map(
    ([instrument, written]) => {
      const move = parseMove(written);
      if (!move || !Number.isFinite(move.move))
        throw new InvalidArgumentError(`Give it in the form ${example}.`);
      return { instrument, ...move };
    },
  );
}

function bounds(text: string, earlier: PortfolioFlags['bounds'] = []): PortfolioFlags['bounds'] {
  const parts = pairs(text, `(${NUMBER}):(${NUMBER})`, 'NAME=MIN:MAX, such as AAPL=5:20');
  return [
    ...earlier,
    ...parts.map(([instrument, min, max]) => ({ instrument, min: Number(min), max: Number(max) })),
  ];
}

export function period(text: string): { from: string; to: string } {
  const dates = text.split('..');
  if (dates.length !== 2) throw new InvalidArgumentError('Give FROM..TO, such as 2008-09-12..2008-10-10.');
  return { from: date(dates[0]), to: date(dates[1]) };
}

export const portfolioOptions = (): Option[] => [
  ...group('The book:', [
    valued(
      '--prices <file>',
      "a price file; repeat for several (the workspace's instruments)",
      repeated(filled),
    ),
    valued('--currency <code>', "the book's currency (the one that the positions name)", filled),
    valued(
      '--rates-against <code>',
      "the currency that a central bank's table of rates is quoted against",
      filled,
    ),
    flag('--rates-inverted', 'that table gives the price of one unit of each currency'),
    ...nameOptions(),
    valued('--from <date>', 'the first price of the files to use', date),
    valued('--to <date>', 'the last price to use', date),
    closesOnly(),
    options.levels(),
    options.horizons(),
    options.model('the model of each series (auto)'),
    options.dist(),
    options.seed(),
    options.jobs(),
  ]),
  ...contractOptions(),
  ...fundOptions(),
  ...group('Questions:', [
    valued(
      '--scenario <from..to>',
      'a stress test: the P&L if prices moved as between two closes; repeat for several',
      repeated(period),
    ),
    valued(
      '--shock <name=move,…>',
      'an invented move (-10%, 25bp, 2pt) of a series, vol or curve, which the other holdings follow; repeat for several',
      repeated(shocks),
    ),
    flag('--hold-others', 'in a shock, the other holdings stay still'),
    valued(
      '--trade <name=value,…>',
      'also the risk after adding these; for a yield, a DV01; for a contract, a quantity',
      repeated(named('NAME=VALUE, such as AAPL=-500000')),
    ),
    flag('--hedges', 'the five best hedges among all the series'),
    flag('--backtest', "test the VaR of today's values on past days"),
    valued('--start <date>', 'the first day to test (the later half, up to 1,000 days)', date),
  ]),
  ...group('Allocation:', [
    choice('--allocate', ALLOCATION_RULES, 'new values for the same instruments'),
    valued(
      '--target-volatility <percent>',
      "scale them to this annual volatility, in percent of today's gross value",
      positive,
    ),
    valued(
      '--min-weight <percent>',
      'the least of the gross value in each; below 0 allows shorts (0)',
      number(),
    ),
    valued('--max-weight <percent>', 'the most of the gross value in each (100)', number()),
    valued('--bounds <name=min:max,…>', 'the least and most for single instruments', bounds),
  ]),
  ...group('Reading the positions file (detected unless given; --column FIELD=HEADING chooses a column):', [
    valued('--positions-sheet <name>', 'the sheet of a workbook', filled),
    choice('--positions-decimal', ['point', 'comma'], 'the decimal mark'),
    choice('--positions-date-order', ['dmy', 'mdy', 'ymd'], 'the order of day, month and year'),
    ...positionsReading(),
  ]),
  ...group('Reading the price files (detected unless given):', [
    ...reading().filter(({ long }) => long !== '--series'),
    valued('--as-level <name>', 'read this one series as a level; repeat for several', repeated(filled)),
  ]),
];
