import type { EChartsOption } from 'echarts';
import { LIGHT, type ChartStyle } from '../../charts';
import { renderSvg } from '../../charts/svg';
import type { Zone } from '../../engine/backtest/types';
import { modelLabel } from '../../engine/labels';
import type { Band } from '../../engine/forecast/types';
import type { ModelSpec } from '../../engine/types';
import { createFormat } from '../../format';
import { annualised, marksOf } from '../contents';
import type { Dossier, Outcome } from '../types';
import { Markup, markup, type Content } from './markup';
import { FONT, PAGE_WIDTH } from './stylesheet';

/** A report is in English and travels, so it reads the same whichever machine made it. */
export const format = createFormat('en-GB');

const STYLE: ChartStyle = { palette: LIGHT, format, interactive: false };

export function chart(
  description: string,
  draw: (style: ChartStyle) => EChartsOption,
  height: number,
  width = PAGE_WIDTH,
): Markup {
  const option = draw(STYLE);
  const svg = renderSvg({ ...option, textStyle: { ...option.textStyle, fontFamily: FONT } }, width, height);
  // The library's style block and its classes only set the pointer on hover.
  const drawing = svg.replace(/<style[^>]*>.*?<\/style>/s, '').replace(/ (class|ecmeta_\w+)="[^"]*"/g, '');
  return markup`<div class="chart" role="img" aria-label="${description}">${new Markup(drawing)}</div>`;
}

export interface Column<Row> {
  heading: Content;
  cell: (row: Row) => Content;
  /** Text is set left and may wrap; a number is set right and may not. */
  kind?: 'text' | 'label';
}

export function table<Row>(
  rows: Row[],
  columns: (Column<Row> | false)[],
  classOf?: (row: Row) => string,
): Markup {
  const shown = columns.filter((column) => column !== false);
  const styled = (name: string | undefined): Content => Boolean(name) && markup` class="${name}"`;
  const headings = shown.map(({ heading, kind }) => markup`<th${styled(kind)}>${heading}</th>`);
  const lines = rows.map((row) => {
    const cells = shown.map(({ cell, kind }) => markup`<td${styled(kind)}>${cell(row)}</td>`);
    return markup`<tr${styled(classOf?.(row))}>${cells}</tr>\n`;
  });
  return markup`<table><thead><tr>${headings}</tr></thead>\n<tbody>${lines}</tbody></table>`;
}

export function twoLines(first: Content, second: Content): Markup {
  return markup`${first}<small>${second}</small>`;
}

export function definitions(entries: Record<string, Content>): Markup {
  const items = Object.entries(entries).filter(([, text]) => Boolean(text));
  return markup`<dl>${items.map(([term, text]) => markup`<div><dt>${term}</dt><dd>${text}</dd></div>`)}</dl>`;
}

export function bullets(items: Content[], className = 'points'): Markup {
  return markup`<ul class="${className}">${items.filter(Boolean).map((item) => markup`<li>${item}</li>`)}</ul>`;
}

export interface Tile {
  label: string;
  value: Content;
  detail: Content;
}

export function tiles(items: Tile[]): Markup {
  const tile = ({ label, value, detail }: Tile): Markup =>
    markup`<div><span>${label}</span><strong>${value}</strong><span>${detail}</span></div>`;
  return markup`<div class="tiles">${items.map(tile)}</div>`;
}

export function note(text: Content): Markup {
  return markup`<p class="note">${text}</p>`;
}

/** Isolated, so that a name in a right-to-left script cannot reorder the numbers beside it. */
export function nameOf({ row }: Dossier): Markup {
  return markup`<bdi>${row.name}</bdi>`;
}

export function mark(text: string): Markup {
  return markup` <span class="mark">${text}</span>`;
}

export function marks(dossier: Dossier): Content {
  return marksOf(dossier).map(mark);
}

export function zone(name: Zone): Markup {
  return markup`<span class="zone ${name}">${name[0].toUpperCase()}${name.slice(1)}</span>`;
}

export function pValue(p: number): Content {
  return p < 0.05 ? markup`<b class="against">${format.pValue(p)}</b>` : format.pValue(p);
}

export function band({ q05, q95 }: Pick<Band, 'q05' | 'q95'>, write: (value: number) => string): string {
  return `${write(q05)} – ${write(q95)}`;
}

export function labelWithoutMean(model: ModelSpec): string {
  return modelLabel({ ...model, mean: 'zero' });
}

export function asOf({ fit }: Dossier): string {
  return fit.forecast.asOf ? format.date(fit.forecast.asOf) : `return ${format.integer(fit.series.count)}`;
}

/** Any section can end up first on a page, so each names its instrument and carries its marks. */
export function section(title: string, dossier: Dossier, body: Content): Markup {
  const owner = markup`<span class="name">${nameOf(dossier)}</span><span>, ${asOf(dossier)}${marks(dossier)}</span>`;
  return markup`<section><header><h3>${title}</h3><p class="owner">${owner}</p></header>${body}</section>\n`;
}

export function whenAvailable<T>(outcome: Outcome<T>, show: (value: T) => Content): Content {
  return 'value' in outcome ? show(outcome.value) : `Not available. ${outcome.reason}`;
}

export function annualPercent(dailyVolatility: number, fit: Dossier['fit']): string {
  return annualFigure(annualised(dailyVolatility, fit));
}

/** One decimal, and more for a series so calm that it would hide the figure. */
export function annualFigure(value: number): string {
  return format.percent(value, value >= 1 ? 1 : undefined);
}
