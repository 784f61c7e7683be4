import type { EChartsOption } from 'echarts';
import { TitleComponent } from 'echarts/components';
import { init, use } from 'echarts/core';
import { renderSvg } from '../charts/svg';
import { SLIDER_ROOM } from '../charts/timeline';

interface Picture {
  option: EChartsOption;
  width: number;
  height: number;
}

const CAPTION = { fontSize: 11, lineHeight: 15, margin: 8 };

/** A picture that leaves the window must say whose figures it shows, and carry their marks. */
function withCaption({ option, width, height }: Picture, text: string): Picture {
  use(TitleComponent);
  const { fontSize, lineHeight, margin } = CAPTION;
  const lineWidth = width - 2 * margin;
  const needed = margin + lineHeight * Math.ceil((0.6 * fontSize * text.length) / lineWidth);
  const hadSlider = [option.dataZoom ?? []].flat().some((part) => part.type === 'slider');
  const room = Math.max(0, needed - (hadSlider ? SLIDER_ROOM : 0));
  const grid = [option.grid ?? []]
    .flat()
    .map((plot) => (typeof plot.bottom === 'number' ? { ...plot, bottom: plot.bottom + room } : plot));
  const textStyle = {
    ...option.textStyle,
    fontSize,
    lineHeight,
    fontWeight: 400,
    width: lineWidth,
    overflow: 'break',
  } as const;
  const title = { text, textStyle, left: margin, bottom: margin, padding: 0 };
  return { option: { ...option, grid, title }, width, height: height + room };
}

function renderPng({ option, width, height }: Picture): string {
  const chart = init(document.createElement('div'), null, { renderer: 'canvas', width, height });
  try {
    chart.setOption(option);
    return chart.getDataURL({ type: 'png', pixelRatio: 2 });
  } finally {
    chart.dispose();
  }
}

/** A PNG as a data URL, or the markup of an SVG. The zoom stays, and its slider is left out. */
export function chartImage(picture: Picture, caption: string, format: 'png' | 'svg'): string {
  const { option, width, height } = withCaption(picture, caption);
  const dataZoom = [option.dataZoom ?? []].flat().filter((part) => part.type === 'inside');
  const still = { ...option, dataZoom, tooltip: { show: false } };
  return format === 'svg' ? renderSvg(still, width, height) : renderPng({ option: still, width, height });
}
