export const FONT_SIZE = 10;

/** Inter's widths, in ems. There is no canvas to measure on. */
const WIDTHS: [RegExp, number][] = [
  [/[ iljI.,:;']/, 0.27],
  [/[ftr()1-]/, 0.39],
  [/[mwMW%]/, 0.92],
  [/[A-Z]/, 0.69],
  [/[a-z]/, 0.58],
  [/[\u2e80-\uffff]/, 1],
];

export function widthOf(text: string): number {
  let ems = 0;
  for (const letter of text) ems += WIDTHS.find(([letters]) => letters.test(letter))?.[1] ?? 0.62;
  return ems * FONT_SIZE;
}
