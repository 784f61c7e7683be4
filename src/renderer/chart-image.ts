import type { EChartsOption } from 'echarts';
import { init } from 'echarts/core';
import { renderSvg } from '../charts/svg';

interface Picture {
  option: EChartsOption;
  width: number;
  height: number;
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
export function chartImage({ option, width, height }: Picture, format: 'png' | 'svg'): string {
  const dataZoom = [option.dataZoom ?? []].flat().filter((part) => part.type === 'inside');
  const still = { ...option, dataZoom, tooltip: { show: false } };
  return format === 'svg' ? renderSvg(still, width, height) : renderPng({ option: still, width, height });
}
