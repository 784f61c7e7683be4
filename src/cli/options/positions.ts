import { InvalidArgumentError, type Option } from 'commander';
import type { Mapping, MappingTarget } from '../../engine/portfolio/matching/types';
import {
  POSITION_FIELDS,
  CREDIT_SIDES,
  DV01_SIGNS,
  LOT_READINGS,
  type PositionField,
  type PositionsOptions,
  TRADE_READINGS,
} from '../../imports/positions/types';
import { choice, flag, valued } from './builders';
import { filled } from './values';

type Columns = NonNullable<PositionsOptions['columns']>;

/** The flags of `positionsReading`. */
export const READING_FLAGS = ['trades', 'lots', 'dv01Sign', 'credit', 'valueCurrency'] as const;

export interface PositionsFlags extends Pick<PositionsOptions, (typeof READING_FLAGS)[number]> {
  currency?: string;
  ratesAgainst?: string;
  ratesInverted?: boolean;
  map?: Mapping[];
  skipUnknown?: boolean;
}

const NUMBER = String.raw`[+-]?(?:\d+\.?\d*|\.\d+)`;
const PROXY = new RegExp(`^(.+):(${NUMBER}):(${NUMBER})%?$`);
/** Yahoo's names, such as GC=F, hold the sign that parts the two. */
const PAIR = /^(.+?(?:=[XF])?)\s*=\s*(.+)$/s;

function targetOf(text: string): MappingTarget {
  if (text === 'cash') return { to: 'cash' };
  if (text === 'none') return { to: 'not-modelled' };
  const [, proxy, beta, specificRisk] = PROXY.exec(text) ?? [];
  if (proxy)
    return { to: 'proxy', series: proxy.trim(), beta: Number(beta), specificRisk: Number(specificRisk) };
  const [, series, currency] = /^(.+)@([A-Za-z]{3})$/.exec(text) ?? [];
  return series ? { to: 'series', series: series.trim(), currency } : { to: 'series', series: text };
}

export const MAPPING_FORMS = 'Give NAME=SERIES, NAME=SERIES:BETA:RISK for a proxy, NAME=cash or NAME=none.';

/** Null for text of another form. A comma inside a name, as in `Acme, Inc=ACME`, parts nothing. */
export function mappingsIn(text: string): Mapping[] | null {
  const pairs = text.match(/[^=]+=[^,]*(?:,[^=]*$)?,?/g) ?? [];
  const parsed = pairs.map((pair) => PAIR.exec(pair.replace(/,\s*$/, '').trim()));
  if (pairs.join('') !== text || parsed.length === 0 || parsed.includes(null)) return null;
  return parsed.flatMap((parts) => (parts ? { name: parts[1], ...targetOf(parts[2]) } : []));
}

function parseMappings(text: string, earlier: Mapping[] = []): Mapping[] {
  const mappings = mappingsIn(text);
  if (mappings) return [...earlier, ...mappings];
  throw new InvalidArgumentError(MAPPING_FORMS);
}

function fieldIn(text: string): PositionField | undefined {
  const name = /^([^=]+)=./
    .exec(text)?.[1]
    .toLowerCase()
    .replace(/[\s_-]/g, '');
  return POSITION_FIELDS.find((field) => field.toLowerCase() === name);
}

export const isColumnOfField = (text: string): boolean => fieldIn(text) !== undefined;

export function parseColumn(text: string, earlier: Columns = {}): Columns {
  const field = fieldIn(text);
  if (!field)
    throw new InvalidArgumentError(
      `Give FIELD=HEADING, where FIELD is one of ${POSITION_FIELDS.join(', ')}.`,
    );
  const heading = text.slice(text.indexOf('=') + 1);
  return { ...earlier, [field]: heading === 'none' ? null : heading };
}

export const nameOptions = (): Option[] => [
  valued(
    '--map <name=series,…>',
    'what a name stands for: SERIES, SERIES:BETA:RISK for a proxy with its specific risk in percent a year, cash, or none',
    parseMappings,
  ),
  flag('--skip-unknown', 'list names that no series fits as not modelled, and go on'),
];

/** What settles a question about a positions file, beside the options that price files have too. */
export const positionsReading = (): Option[] => [
  valued(
    '--value-currency <code>',
    "the currency that all the values are converted into, or own for each row's",
    filled,
  ),
  choice('--trades', TRADE_READINGS, 'for a list of trades: net them, or take each row as a position'),
  choice('--lots', LOT_READINGS, 'for rows that add up to the row above: skip them as its lots, or add them'),
  choice('--credit', CREDIT_SIDES, 'the side of an amount marked CR; DR is the other'),
  choice('--dv01-sign', DV01_SIGNS, 'what a positive DV01 is when yields rise'),
];
