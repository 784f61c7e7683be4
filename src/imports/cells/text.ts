import { shorten } from '../../text';

/** A number comes only from a workbook, where it has no spelling to doubt. */
export type Cell = string | number;

/** Lower case and without accents, for looking a word up. */
export function fold(text: string): string {
  const lower = text.toLowerCase();
  return /^[ -~]*$/.test(lower) ? lower : lower.normalize('NFKD').replace(/\p{M}/gu, '');
}

/** Full-width and Arabic digits, odd spaces and dashes as their ASCII kin, and invisible marks removed. */
export function simplify(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return text
    .replace(/[’‘ʼ´٬]/g, "'")
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/[−‐-―]/g, '-')
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) & 15))
    .replace(/٫/g, '.')
    .replace(/\s+/g, ' ')
    .trim();
}

/** A cell as a message quotes it: short, and with nothing that a terminal would obey. */
export function quote(cell: Cell): string {
  return `"${shorten(String(cell), 40)}"`;
}

/** Without the long tail of digits that arithmetic leaves. */
export function brief(value: number): number {
  return Number(value.toPrecision(7));
}

/** Numbers the later of equal names: `Close`, `Close (2)`. */
export function makeUnique(names: string[]): string[] {
  const counts = new Map<string, number>();
  return names.map((name) => {
    let unique = name;
    let count = counts.get(name) ?? 1;
    while (counts.has(unique)) unique = `${name} (${++count})`;
    counts.set(unique, 1).set(name, count);
    return unique;
  });
}
