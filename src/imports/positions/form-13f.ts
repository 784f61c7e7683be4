import { InputError } from '../../engine/errors';
import { note, warning } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { decode } from '../source/decode';
import { type Grid, gridOfRecords } from '../source/grid';
import { checkRowCount } from './limits';
import type { Entry } from './reading';
import type { PositionsTable } from './table';

const ELEMENTS = [
  'nameOfIssuer',
  'titleOfClass',
  'cusip',
  'figi',
  'value',
  'sshPrnamt',
  'sshPrnamtType',
  'putCall',
];
const TAG = /<(\/?)(?:[\w.-]{1,40}:)?(\w{1,40})(?:\s[^<>]*)?>((?:<!\[CDATA\[[^\]]{0,500}\]\]>|[^<]){0,500})/g;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const HEAD_BYTES = 200_000;

function textOf(content: string): string {
  const unescape = (whole: string, name: string): string => {
    const point = name.startsWith('#') ? Number(name.slice(1).replace(/^x/i, '0x')) : NaN;
    return point <= 0x10ffff ? String.fromCodePoint(point) : (ENTITIES[name] ?? whole);
  };
  const literal = /<!\[CDATA\[(.*)\]\]>/s.exec(content);
  return (literal?.[1] ?? content.replace(/&(#x?[\da-f]+|amp|lt|gt|quot|apos);/gi, unescape)).trim();
}

/** The SEC's information table, alone or inside a whole filing. Null for any other file. */
export async function informationTable(
  bytes: Uint8Array,
  fileName: string,
  encoding?: string,
): Promise<Grid | null> {
  const head = new TextDecoder().decode(bytes.subarray(0, HEAD_BYTES)).replaceAll('\0', '');
  if (!/<(?:[\w.-]{1,40}:)?infoTable[\s>]/.test(head)) return null;
  const { text } = await decode(bytes, fileName, encoding);
  const records: string[][] = [];
  let isClosed = false;
  for (const [, closing, name, content] of text.matchAll(TAG)) {
    const record = records.at(-1);
    if (closing) isClosed ||= name === 'informationTable';
    else if (name === 'infoTable') checkRowCount(records.push([]), fileName);
    else if (record && ELEMENTS.includes(name)) record[ELEMENTS.indexOf(name)] = textOf(content);
  }
  if (!isClosed) {
    throw new InputError(
      'half-written',
      `${fileName} stops before the end of its information table. Download it again.`,
    );
  }
  return gridOfRecords(ELEMENTS, records.length, (record, column) => records[record][column] ?? '');
}

/**
 * Values are in dollars, but filings before 2023 gave thousands, and the table bears no date. A typical share is
 * worth some tens of dollars, so value over shares tells which.
 */
export function settleFilingUnits({ columns, label }: PositionsTable, entries: Entry[]): Warning[] {
  const isFiling = columns.some(({ heading }) => /^name ?of ?issuer$/i.test(heading));
  if (!isFiling) return [];
  const positions = entries.map(({ position }) => position);
  for (const position of positions) position.currency ??= 'USD';
  const prices = positions
    .flatMap(({ value, quantity, type }) => (value && quantity && type !== 'debt' ? value / quantity : []))
    .sort((a, b) => a - b);
  const median = prices.at(prices.length >> 1) ?? Infinity;
  if (median >= 2) return [];
  const inThousands = median < 1;
  if (inThousands) for (const position of positions) position.value &&= 1000 * position.value;
  const said = `${label}: the values are taken to be in ${inThousands ? 'thousands of dollars, as in filings before 2023' : 'dollars'}, which makes the median share worth $${(median * (inThousands ? 1000 : 1)).toFixed(2)}.`;
  return [
    median < 0.5
      ? note('values-in-thousands', said)
      : warning('values-in-thousands', `${said} Check that against the filing's date.`),
  ];
}
