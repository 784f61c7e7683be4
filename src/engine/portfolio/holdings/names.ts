import { listNames, nameKey } from '../../../text';
import { groupBy } from '../../group-by';

/** Names are compared by their starts, so that a very long one costs no more than another. */
const COMPARED_LETTERS = 40;

/** The followed series, found in any case of letters. */
export class Names {
  private readonly byFolded: Map<string, string[]>;

  constructor(readonly all: string[]) {
    this.byFolded = groupBy(all, nameKey);
  }

  /** Undefined too where several differ only in case, and none is spelt as asked. */
  find(name: string): string | undefined {
    const alike = this.byFolded.get(nameKey(name)) ?? [];
    return alike.length === 1 ? alike[0] : alike.find((other) => other === name.trim());
  }

  /** The sentence that says a name is unknown, and which come nearest. */
  unknown(name: string): string {
    const said = `No series is named ${listNames([name], { quoted: true })}.`;
    if (this.all.length === 0) return said;
    const wanted = nameKey(name).slice(0, COMPARED_LETTERS);
    const nearest = this.all
      .map((other) => ({ other, gap: distance(wanted, nameKey(other).slice(0, COMPARED_LETTERS)) }))
      .sort((a, b) => a.gap - b.gap)
      .slice(0, 3)
      .map(({ other }) => other);
    return `${said} The nearest: ${listNames(nearest, { quoted: true })}.`;
  }
}

/** Edits from one to the other, with a swap of neighbours as one. A mere suffix, as in `VOD.L`, counts half of one. */
function distance(a: string, b: string): number {
  if (Math.min(a.length, b.length) >= 3 && (a.startsWith(b) || b.startsWith(a))) return 0.5;
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      const changed = rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, changed);
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
  }
  return rows[a.length][b.length];
}
