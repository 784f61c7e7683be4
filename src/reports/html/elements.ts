// The pieces that every part of a page is built from.
import type { Zone } from '../../engine/backtest/types';
import type { Band } from '../../engine/forecast/types';
import { createFormat } from '../../format';
import { capitalised } from '../../text';
import { marksOf, type Findings } from '../contents';
import type { BookSubject, Attempt, Subject } from '../types';
import { markup, type Content, type Markup } from './markup';

/** A report is in English and travels, so it reads the same whichever machine made it. */
export const format = createFormat('en-GB');

export function localTime(instant: string): string {
  return new Date(instant).toLocaleString('en-GB', {
    day: 'numeric',
    month: 'short',
    year: 'numeric',
    hour: '2-digit',
    minute: '2-digit',
    timeZoneName: 'short',
  });
}

export function twoLines(first: Content, second: Content): Markup {
  return markup`${first}<small>${second}</small>`;
}

export function sideBySide(parts: Content[]): Markup {
  return markup`<div class="side-by-side">${parts.map((part) => markup`<div>${part}</div>`)}</div>`;
}

export function definitions(entries: Record<string, Content>): Markup {
  const items = Object.entries(entries).filter(([, text]) => Boolean(text));
  return markup`<dl>${items.map(([term, text]) => markup`<div><dt>${term}</dt><dd>${text}</dd></div>`)}</dl>`;
}

/** Nothing where there are no items. */
export function bullets(items: Content[], className = 'points'): Content {
  const shown = items.filter(Boolean);
  return (
    shown.length > 0 && markup`<ul class="${className}">${shown.map((item) => markup`<li>${item}</li>`)}</ul>`
  );
}

export function caution(title: string, items: Content[]): Content {
  return items.length > 0 && markup`<div class="warnings"><h3>${title}</h3>${bullets(items)}</div>`;
}

/** What was found and leaves the figures alone, for a list of definitions. */
export function quietFindings({ accepted, notes }: Findings): Record<string, Content> {
  return { Accepted: bullets(accepted, 'plain'), Notes: bullets(notes, 'plain') };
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
export function named(name: string): Markup {
  return markup`<bdi>${name}</bdi>`;
}

export function mark(text: string): Markup {
  return markup` <span class="mark">${text}</span>`;
}

export function marks(row: Subject | BookSubject): Content {
  return marksOf(row).map(mark);
}

export function anchorOf(row: Subject | BookSubject): string {
  return `${'source' in row ? 'instrument' : 'book'}-${row.id}`;
}

export function link(row: Subject | BookSubject): Markup {
  return markup`<a href="#${anchorOf(row)}">${named(row.name)}</a>`;
}

export function warningCount(count: number): Content {
  return count > 0 && markup`<span class="against">${format.count(count, 'warning')}</span>`;
}

export function zone(name: Zone): Markup {
  return markup`<span class="zone ${name}">${capitalised(name)}</span>`;
}

export function band({ q05, q95 }: Pick<Band, 'q05' | 'q95'>, write: (value: number) => string): string {
  const [low, high] = [write(q05), write(q95)];
  // A unit in words is given once: "61.2 – 80.4 bp".
  return `${low.replace(/\u00a0[a-z]+$/, '')} – ${high}`;
}

/** Whose figures a section holds, and of which day. */
export interface Owner {
  row: Subject | BookSubject;
  asOf: string;
}

export function title({ row, asOf }: Owner, about: string): Markup {
  return markup`<header class="title"><h2>${named(row.name)}</h2><p>${about} · as of ${asOf}${marks(row)}</p></header>`;
}

/** Any section can end up first on a page, so each names its owner and carries its marks. A `long` one may break. */
export function section(heading: string, { row, asOf }: Owner, body: Content, length?: 'long'): Markup {
  const owner = markup`<span class="name">${named(row.name)}</span><span>, ${asOf}${marks(row)}</span>`;
  return markup`<section${length && markup` class="long"`}><header><h3>${heading}</h3><p class="owner">${owner}</p></header>${body}</section>\n`;
}

export function whenAvailable<T>(outcome: Attempt<T>, show: (value: T) => Content): Content {
  return 'value' in outcome ? show(outcome.value) : `Not available. ${outcome.reason}`;
}
