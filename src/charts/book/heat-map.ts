// The heat map is drawn here and not by ECharts, which makes an object of every cell. One path for each
// shade draws ten thousand cells in a few milliseconds.
import { format as text } from 'echarts/core';
import type { TileBlock, CorrelationTile } from '../../engine/portfolio/tile';
import { shorten } from '../../text';
import { FONT_FAMILY, type ChartStyle, type Palette } from '../style';

const SHADES = 20;
const FONT_SIZE = 11;
const LETTER_WIDTH = 6.1;
const CAPITAL_WIDTH = 7.8;
const LINE_HEIGHT = 14;
const LARGEST_CELL = 56;
const KEY_ROOM = 52;
const SMALLEST_CELL_WITH_FIGURE = 30;
const MOST_ROWS_WITH_FIGURES = 18;

interface Label {
  text: string;
  x: number;
  y: number;
  anchor: 'start' | 'middle' | 'end';
  colour: string;
  /** Turned to run up to the right. */
  slanted?: true;
}

/** A heat map laid out in pixels. The cells fill the square of `side` at `left` and 0. */
export interface HeatMap {
  width: number;
  height: number;
  left: number;
  side: number;
  cell: number;
  shapes: { colour: string; path: string }[];
  labels: Label[];
}

function mix(from: string, to: string, share: number): string {
  const channel = (at: number): string => {
    const [a, b] = [from, to].map((colour) => parseInt(colour.slice(at, at + 2), 16));
    return Math.round(a + (b - a) * share)
      .toString(16)
      .padStart(2, '0');
  };
  return `#${channel(1)}${channel(3)}${channel(5)}`;
}

const shadeOf = (correlation: number): number => Math.round(SHADES * Math.max(-1, Math.min(1, correlation)));

const colourOf = (palette: Palette, shade: number): string =>
  mix(
    mix(palette.background, palette.grid, 0.5),
    shade < 0 ? palette.accent : palette.primary,
    Math.abs(shade) / SHADES,
  );

/** The relative luminance of WCAG, near enough, with its allowance for glare. */
function lightOf(colour: string): number {
  const [red, green, blue] = [1, 3, 5].map((at) => (parseInt(colour.slice(at, at + 2), 16) / 255) ** 2.2);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
}

/** Whichever of the text's and the background's colours stands out more on a cell. */
function inkOn(fill: string, { text, background }: Palette): string {
  const contrast = (ink: string): number => Math.abs(Math.log(lightOf(ink) / lightOf(fill)));
  return contrast(text) >= contrast(background) ? text : background;
}

const widthOf = (name: string): number =>
  LETTER_WIDTH * name.length + (CAPITAL_WIDTH - LETTER_WIDTH) * (name.match(/\p{Lu}/gu)?.length ?? 0);

const tenths = (value: number): number => Math.round(10 * value) / 10;

const box = (x: number, y: number, width: number, height: number): string =>
  `M${tenths(x)} ${tenths(y)}h${tenths(width)}v${tenths(height)}h${-tenths(width)}z`;

/** Fits the tile, its names and its key into `width` by `height`. Where not every name has room, every few are given. */
export function heatMap(
  tile: CorrelationTile,
  { palette, format }: ChartStyle,
  width: number,
  height: number,
): HeatMap {
  const { rows, columns, values } = tile;
  const mostLetters = Math.max(8, Math.min(24, Math.floor(width / 4 / LETTER_WIDTH)));
  const nameOf = ({ first }: TileBlock): string => shorten(first, mostLetters);
  const roomFor = (blocks: TileBlock[]): number => Math.max(...blocks.map((block) => widthOf(nameOf(block))));
  const left = Math.ceil(roomFor(rows)) + 10;
  const below = Math.ceil(0.72 * roomFor(columns)) + 20;
  const cell = Math.max(
    1,
    Math.floor(Math.min(LARGEST_CELL, Math.min(width - left - KEY_ROOM, height - below) / rows.length)),
  );
  const side = cell * rows.length;
  const gap = cell >= 12 ? 1 : 0;

  const paths = new Map<number, string>();
  const draw = (shade: number, path: string): void => void paths.set(shade, (paths.get(shade) ?? '') + path);
  const labels: Label[] = [];
  values.forEach((line, row) =>
    line.forEach((value, column) => {
      const [x, y] = [left + column * cell, row * cell];
      draw(shadeOf(value), box(x, y, cell - gap, cell - gap));
      if (cell < SMALLEST_CELL_WITH_FIGURE || rows.length > MOST_ROWS_WITH_FIGURES) return;
      const colour = inkOn(colourOf(palette, shadeOf(value)), palette);
      labels.push({
        text: format.number(value),
        x: x + cell / 2,
        y: y + cell / 2 + 3,
        anchor: 'middle',
        colour,
      });
    }),
  );

  const name = { anchor: 'end', colour: palette.text } as const;
  const middle = (index: number): number => (index + 0.5) * cell;
  for (let row = 0; row < rows.length; row += Math.ceil(LINE_HEIGHT / cell))
    labels.push({
      ...name,
      text: nameOf(rows[row]),
      x: left - 6,
      y: Math.max(FONT_SIZE - 2, middle(row) + 3),
    });
  for (let column = 0; column < columns.length; column += Math.ceil((LINE_HEIGHT + 1) / cell))
    labels.push({
      ...name,
      text: nameOf(columns[column]),
      x: left + middle(column) + 3,
      y: side + 10,
      slanted: true,
    });

  const [keyLeft, step] = [left + side + 12, Math.max(1, Math.floor(Math.min(side, 170) / (2 * SHADES + 1)))];
  for (let shade = SHADES; shade >= -SHADES; shade--)
    draw(shade, box(keyLeft, (SHADES - shade) * step, 10, step));
  for (const value of [1, 0, -1]) {
    const y = (1 - value) * SHADES * step + 4 + 5 * value;
    labels.push({ text: format.plain(value), x: keyLeft + 15, y, anchor: 'start', colour: palette.muted });
  }
  const shapes = [...paths].map(([shade, path]) => ({ colour: colourOf(palette, shade), path }));
  return { width: left + side + KEY_ROOM, height: side + below, left, side, cell, shapes, labels };
}

export const labelPlace = ({ x, y, slanted }: Label): string =>
  `translate(${tenths(x)} ${tenths(y)})${slanted ? ' rotate(-45)' : ''}`;

/** The heat map as an SVG document. Every name in it is escaped. */
export function heatMapSvg({ width, height, shapes, labels }: HeatMap): string {
  const cells = shapes.map(({ colour, path }) => `<path fill="${colour}" d="${path}"/>`);
  const words = labels.map(
    (label) =>
      `<text transform="${labelPlace(label)}" text-anchor="${label.anchor}" fill="${label.colour}">${text.encodeHTML(label.text)}</text>`,
  );
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  const font = `font-family="${FONT_FAMILY}" font-size="${FONT_SIZE}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${font}><g shape-rendering="crispEdges">${cells.join('')}</g>${words.join('')}</svg>`;
}
