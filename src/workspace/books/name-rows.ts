// The names of a positions table, one a row, as the dialog's table of mappings shows them.
import { readCurrency } from '../../engine/portfolio/holdings/currencies';
import { isUnknown, statedValue } from '../../engine/portfolio/matching/match';
import { typicalRate } from '../../engine/portfolio/matching/typical-rates';
import type { Book, Position } from '../../engine/portfolio/types';
import { nameKey } from '../../text';
import type { NameRow } from './types';

/** One row of the table, before and after its name was matched. */
interface Pair {
  written: Position;
  matched: Position;
  match: NameRow['match'];
}

/** Two companies with one ticker go by their other names. */
function namesakesIn(pairs: Pair[]): Set<string> {
  const others = new Map<string, string>();
  const namesakes = new Set<string>();
  for (const { instrument, aliases } of pairs.map(({ written }) => written)) {
    const other = aliases?.[0];
    if (other !== undefined && other !== (others.get(instrument) ?? other)) namesakes.add(instrument);
    if (other !== undefined) others.set(instrument, other);
  }
  return namesakes;
}

function sizeOf(position: Position): NameRow['size'] {
  const value = statedValue(position);
  return position.converted ?? (value === null ? null : { value, currency: position.currency ?? null });
}

/** Good enough to put the largest first. An unknown size may be the largest. */
function roughSize({ size }: NameRow): number {
  if (!size) return Number.MAX_VALUE;
  const { code, unit } = readCurrency(size.currency ?? 'USD');
  return Math.abs(size.value) * unit * (typicalRate(code, 'USD') || 1);
}

const urgencyOf = ({ isUnknown: lacksSeries, match }: NameRow): number =>
  lacksSeries ? 0 : match?.by === 'mapping' ? 1 : match ? 2 : 3;

/** Those that need an answer come first, the largest of them on top. `books` are each as written and as matched. */
export function nameRowsOf(books: [written: Position[], matched: Book][]): NameRow[] {
  const pairs = books.flatMap(([written, { positions, matching }]) => {
    const matches = new Map(
      matching?.matches.flatMap((match) => match.rows.map((row) => [row, match] as const)),
    );
    return written.map((position, at): Pair => ({
      written: position,
      matched: positions[at],
      match: matches.get(position.row ?? 0) ?? null,
    }));
  });
  const namesakes = namesakesIn(pairs);
  const rows = new Map<string, NameRow>();
  for (const { written, matched, match } of pairs) {
    if (written.notModelled) continue;
    const names = [written.instrument, ...(written.aliases ?? [])];
    const name =
      match?.by === 'mapping' ? match.instrument : (namesakes.has(names[0]) && names[1]) || names[0];
    const size = sizeOf(written);
    const row = rows.get(nameKey(name));
    if (row) {
      row.size =
        row.size && size?.currency === row.size.currency
          ? { ...size, value: row.size.value + size.value }
          : null;
      continue;
    }
    rows.set(nameKey(name), {
      name,
      otherName: names.find((each) => nameKey(each) !== nameKey(name)) ?? null,
      size,
      match: match && { by: match.by, target: match.target, instrument: match.instrument },
      isUnknown: isUnknown(matched),
      isCash: matched.type === 'cash',
      reason: matched.notModelled ?? null,
    });
  }
  return [...rows.values()].sort((a, b) => urgencyOf(a) - urgencyOf(b) || roughSize(b) - roughSize(a));
}
