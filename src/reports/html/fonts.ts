// Fixed weights, since Chromium embeds a variable font in a PDF as outlines, which are large and print badly.
import cyrillic from '@fontsource/inter/files/inter-cyrillic-400-normal.woff2?inline';
import cyrillicBold from '@fontsource/inter/files/inter-cyrillic-600-normal.woff2?inline';
import greek from '@fontsource/inter/files/inter-greek-400-normal.woff2?inline';
import greekBold from '@fontsource/inter/files/inter-greek-600-normal.woff2?inline';
import latin from '@fontsource/inter/files/inter-latin-400-normal.woff2?inline';
import latinBold from '@fontsource/inter/files/inter-latin-600-normal.woff2?inline';
import extended from '@fontsource/inter/files/inter-latin-ext-400-normal.woff2?inline';
import extendedBold from '@fontsource/inter/files/inter-latin-ext-600-normal.woff2?inline';
import vietnamese from '@fontsource/inter/files/inter-vietnamese-400-normal.woff2?inline';
import vietnameseBold from '@fontsource/inter/files/inter-vietnamese-600-normal.woff2?inline';
import ranges from '@fontsource/inter/unicode.json';

const SCRIPTS = [
  [ranges.cyrillic, cyrillic, cyrillicBold],
  [ranges.greek, greek, greekBold],
  [ranges.vietnamese, vietnamese, vietnameseBold],
  [ranges['latin-ext'], extended, extendedBold],
  [ranges.latin, latin, latinBold],
];

const lettersOf = (range: string): RegExp =>
  new RegExp(`[${range.replace(/(?:,?U\+)?([\dA-F]{4})/g, '\\u$1')}]`);

/** Inter, for each of its scripts that the text uses, so that the layout is the same on every machine. */
export function fontFaces(text: string): string {
  const face = (range: string, source: string, weight: string): string =>
    `@font-face { font-family: Inter; font-weight: ${weight}; font-display: swap; src: url(${source}); unicode-range: ${range}; }\n`;
  return SCRIPTS.filter(([range]) => lettersOf(range).test(text))
    .map(([range, regular, bold]) => face(range, regular, '400') + face(range, bold, '600 700'))
    .join('');
}
