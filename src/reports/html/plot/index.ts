// Draws the window's chart options on paper. ECharts can, but took half the time of a report of 20 instruments.
import type { EChartsOption } from 'echarts';
import type { Point } from '../../../charts/parts';
import { LIGHT } from '../../../charts/style';
import { markup, type Content, type Markup } from '../markup';
import { legendOf, FONT_SIZE, widthOf } from './legend';
import { marksOf, px } from './marks';
import { readOption, type Panel } from './option';
import { scaleOf } from './scale';

type Frame = Record<'left' | 'right' | 'top' | 'bottom', number>;

const LABEL_GAP = 7;
/** The room for the name of a vertical axis. */
const NAME_ROOM = 20;

export function plot(option: EChartsOption, width: number, height: number): Markup {
  const { panels, legend } = readOption(option);
  const key = legendOf(
    legend,
    panels.flatMap(({ series }) => series),
    width,
  );
  const pixels = (length: number | string, whole: number): number =>
    typeof length === 'number' ? length : (parseFloat(length) / 100) * whole;
  const drawn = panels.map((panel, index) =>
    panelOf(panel, {
      left: pixels(panel.grid.left, width),
      right: width - pixels(panel.grid.right, width),
      top: index === 0 ? key.bottom + FONT_SIZE : pixels(panel.grid.top, height),
      bottom: height - pixels(panel.grid.bottom, height),
    }),
  );
  const [w, h] = [px(width), px(height)];
  return markup`<svg width="${w}" height="${h}" viewBox="0 0 ${w} ${h}" aria-hidden="true" font-size="${px(FONT_SIZE)}" fill="${LIGHT.muted}">${key.drawn}${drawn}</svg>`;
}

function panelOf({ x, y, series }: Panel, frame: Frame): Content {
  const { right, top, bottom } = frame;
  const points = series.flatMap(({ data }) => data);
  const up = scaleOf(
    y,
    points.map((point) => point[1]),
    bottom,
    top,
  );
  const labels = up.ticks.map((tick) => y.axisLabel.formatter(tick));
  const left = Math.max(frame.left, NAME_ROOM + LABEL_GAP + Math.max(...labels.map(widthOf)));
  const along = scaleOf(
    x,
    points.map((point) => point[0]),
    left,
    right,
  );
  const text = (words: string, atX: number, atY: number): Content =>
    words && markup`<text x="${px(atX)}" y="${px(atY)}">${words}</text>`;
  const rules = up.ticks.map((tick) => `M${px(left)} ${px(up.place(tick))}H${px(right)}`).join('');
  const notches = along.ticks.map((tick) => `M${px(along.place(tick))} ${px(bottom)}v4`).join('');
  const marks = series
    .toSorted((a, b) => (a.z ?? 2) - (b.z ?? 2))
    .map((each) =>
      marksOf(
        each,
        each.data.map(([a, b]): Point => [along.place(a), up.place(b)]),
        up.place(0),
      ),
    );
  return [
    markup`<path d="${rules}" stroke="${LIGHT.grid}"/><path d="M${px(left)} ${px(bottom)}H${px(right)}${notches}" stroke="${LIGHT.axis}"/>`,
    markup`<g text-anchor="end">${up.ticks.map((tick, at) => text(labels[at], left - LABEL_GAP, up.place(tick) + 3.5))}</g>`,
    markup`<g text-anchor="middle">${[
      x.axisLabel.show !== false &&
        along.ticks.map((tick) => text(x.axisLabel.formatter(tick), along.place(tick), bottom + 16)),
      text(x.name, (left + right) / 2, bottom + 32),
      markup`<text transform="translate(${px(NAME_ROOM - 6)} ${px((top + bottom) / 2)})rotate(-90)">${y.name}</text>`,
    ]}</g>`,
    marks,
  ];
}
