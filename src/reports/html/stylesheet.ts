import { LIGHT } from '../../charts/style';

/** A report carries Inter. The system's fonts stand behind it for other scripts. */
export const FONT = "Inter, 'Segoe UI', Arial, sans-serif";

/** In CSS pixels: A4 less its margins. */
export const PAGE_WIDTH = 688;

export const STYLESHEET = `
@page { size: A4; margin: 13mm 14mm 16mm; }
:root { color-scheme: light; --muted: ${LIGHT.muted}; --rule: ${LIGHT.axis}; --primary: ${LIGHT.primary}; --caution: #9a3c00; }
* { box-sizing: border-box; margin: 0; padding: 0; }
body { font: 10.5px/1.38 ${FONT}; color: ${LIGHT.text}; overflow-wrap: anywhere; print-color-adjust: exact; }
h1 { font-size: 12px; color: var(--primary); }
h2 { font-size: 22px; line-height: 1.2; }
h3 { font-size: 12.5px; }
h2, h3, header { break-after: avoid; }
a { color: var(--primary); text-decoration: none; }
small { display: block; font-size: 9px; font-weight: 400; }
small, dt, .muted, .note, .owner, .masthead p, .title p, figcaption { color: var(--muted); }
.note, figcaption { font-size: 9.5px; margin-top: 4px; }
.against { color: var(--caution); }

.masthead { display: flex; align-items: baseline; justify-content: space-between; gap: 16px; border-bottom: 2px solid var(--primary); padding-bottom: 4px; margin-bottom: 10px; }
.title p { margin-top: 2px; }
section { margin-top: 14px; break-inside: avoid; }
section > header { display: flex; align-items: baseline; justify-content: space-between; gap: 16px; border-bottom: 1px solid ${LIGHT.text}; padding-bottom: 2px; margin-bottom: 5px; }
section > header h3 { flex: none; }
.owner { display: flex; min-width: 0; font-size: 10px; white-space: nowrap; }
.owner .name { overflow: hidden; text-overflow: ellipsis; }
article + .full, article + .overview, .overview + .condensed { break-before: page; }
main > .warnings { margin: 0 0 10px; }

.tiles { display: grid; grid-template-columns: repeat(4, 1fr); gap: 8px; margin: 9px 0; }
.tiles > div { display: grid; align-content: start; padding: 7px 9px; background: #f2f5f9; border-radius: 4px; }
.tiles > div > span { font-size: 9.5px; color: var(--muted); }
.tiles strong { font-size: 19px; }
.plain { list-style: none; }
.points { padding-left: 15px; }
.points li { margin-top: 2px; break-inside: avoid; }
.overview > .points { margin-bottom: 10px; }
.warnings { margin-top: 8px; padding: 5px 9px 6px; border-left: 3px solid ${LIGHT.accent}; background: #fdf3ea; box-decoration-break: clone; }
.warnings h3 { font-size: 11px; color: var(--caution); }
.mark { padding: 0 4px; border: 1px solid; border-radius: 3px; font-size: 9.5px; font-weight: 600; white-space: nowrap; color: var(--caution); background: #fdf3ea; }
.zone::before { content: ''; display: inline-block; width: .7em; height: .7em; margin-right: .35em; border-radius: 50%; }
.green::before { background: ${LIGHT.third}; }
.yellow::before { background: #e6b400; }
.red::before { background: #c62828; }

table { width: 100%; margin-top: 4px; border-collapse: collapse; font-size: 10px; }
td:not(.text, .label) { font-variant-numeric: tabular-nums; }
tr { break-inside: avoid; }
th, td { padding: 1.5px 6px; text-align: right; vertical-align: top; white-space: nowrap; border-bottom: 1px solid ${LIGHT.grid}; }
th { white-space: normal; overflow-wrap: normal; vertical-align: bottom; font-size: 9.5px; font-weight: 600; color: var(--muted); border-color: var(--rule); }
.text, .label { text-align: left; }
.text { white-space: normal; }
td + .label, th + .label { padding-left: 14px; }
.tag { font-size: 9px; font-weight: 600; white-space: nowrap; color: var(--muted); }
.tag.good { color: #0b6b4f; }
.tag.warning { color: var(--caution); }
.tag.error { color: #b3261e; }
.chosen { background: #eef5fa; }
.overview td { padding-block: 2px; }
.overview tbody tr:nth-last-child(-n + 3), .overview > .note, .full > section:last-child { break-before: avoid; }
.overview :is(td, th):first-child { min-width: 150px; }
dl > div { display: flex; gap: 8px; padding: 1px 0; break-inside: avoid; }
dt { flex: 0 0 76px; }
.glossary dl { font-size: 9.5px; }
.glossary dt { flex-basis: 92px; font-weight: 600; }

.chart { margin-top: 4px; }
.chart svg { display: block; max-width: 100%; height: auto; margin: auto; }
.sparkline { display: block; overflow: visible; fill: none; stroke: var(--primary); }
.side-by-side { display: flex; gap: 16px; }
.side-by-side > * { flex: 1; min-width: 0; }

.verdict { margin-top: 8px; font-size: 13px; font-weight: 600; }
.meter { display: block; height: 5px; margin: 2px 0 3px; background: ${LIGHT.axis}; }
.meter i, .bars i { display: block; height: 100%; background: var(--primary); }
.bars { width: 84px; vertical-align: middle; }
.front .text { width: 100%; }
.front td { min-width: 40px; }
.front .bars { min-width: 60px; padding-right: 0; }
.bars span { display: block; height: 8px; }
.meter .beyond, .bars .loss { background: ${LIGHT.accent}; }
.bars .gain { background: ${LIGHT.third}; }
.long { break-inside: auto; }
.long .text { min-width: 72px; }
.appendix { break-before: page; font-size: 16px; }
.desks { margin-bottom: 8px; }
.front .desks .text { width: auto; }
.front .desks :is(td, th), .morning :is(td, th) { min-width: 0; padding-inline: 4px; }
.front .desks td:first-child, .morning td:first-child { min-width: 128px; }
.desks td:last-child, .morning td:last-child { white-space: nowrap; }
.morning section { margin-top: 8px; }
.sign-off { margin-top: 10px; padding-top: 5px; border-top: 1px solid var(--rule); }
.plain li + li { margin-top: 2px; }

.condensed { padding: 8px 0; border-top: 1px solid ${LIGHT.text}; break-inside: avoid; }
.condensed header { display: flex; align-items: baseline; justify-content: space-between; gap: 16px; }
.condensed header p { flex: none; }
.condensed h2 { font-size: 14px; }
.condensed :is(table, th, dl) { font-size: 9px; }
.condensed :is(td, th) { padding: 0 4px; }
.condensed dl { margin-top: 4px; }
.condensed dt { flex-basis: 60px; }

@media screen {
  .appendix { margin-top: 28px; }
  html { background: #e9ecf1; }
  body { zoom: 1.3; width: ${PAGE_WIDTH + 64}px; margin: 16px auto; padding: 28px 32px; background: #fff; }
  article + .full, article + .overview, .overview + .condensed { margin-top: 40px; padding-top: 14px; border-top: 2px solid var(--primary); }
}`;
