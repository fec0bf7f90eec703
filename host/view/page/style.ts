import { COLOUR_VARIABLES } from "../palette.js";

/**
 * A phone shows no scroll bar, so a shadow marks each side on which a table goes on. The shadows stay in place, and the
 * first two layers scroll with the table and cover them at its ends.
 */
const SCROLL_SHADOWS = `
  linear-gradient(to right, var(--card) 50%, transparent) left / 56px 100% no-repeat local,
  linear-gradient(to left, var(--card) 50%, transparent) right / 56px 100% no-repeat local,
  linear-gradient(to right, #8888, transparent) left 1px top / 24px 100% no-repeat,
  linear-gradient(to left, #8888, transparent) right 1px top / 24px 100% no-repeat`;

/** Of the report and the designer alike. */
export const BASE_STYLE = `${COLOUR_VARIABLES}
:root { color-scheme: light dark; }
* { box-sizing: border-box; }
body { margin: 0; background: var(--page); color: var(--text); font: 15px/1.45 system-ui, sans-serif; }
h2 { margin: 0 0 8px; font-size: 15px; }
h3 { margin: 12px 0 4px; font-size: 14px; }
p { margin: 0; }
section { padding: 14px 16px; background: var(--card); border: 1px solid var(--grid); border-radius: 10px; }
.muted, dt, th, footer { color: var(--muted); }
section .muted, footer { font-size: 13px; }
dl { margin: 0; display: grid; grid-template-columns: auto 1fr; gap: 4px 16px; font-size: 14px; }
dd { margin: 0; white-space: pre-line; }
.heading-row, .heading-row + dd { margin-top: 8px; color: inherit; font-weight: 600; }
.scroll { overflow: auto; max-height: 340px; background: ${SCROLL_SHADOWS}; }
table { width: 100%; margin-bottom: 8px; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 6px 8px; text-align: right; white-space: nowrap; border-bottom: 1px solid var(--grid); }
th { white-space: normal; vertical-align: bottom; font-weight: 400; }
td[colspan] { text-align: left; white-space: normal; }
:is(#formats, #costs) :is(th, td):first-child { text-align: left; }
.chosen { color: var(--first); font-weight: 600; }
summary { margin-top: 8px; cursor: pointer; }
.controls { display: flex; flex-wrap: wrap; gap: 4px 20px; align-items: center; font-size: 14px; }
button { padding: 3px 12px; font: inherit; color: inherit; background: var(--card); border: 1px solid var(--grid); border-radius: 6px; cursor: pointer; }
.caption { display: flex; flex-wrap: wrap; gap: 0 14px; align-items: baseline; font-size: 13px; }
.caption h2 { margin: 0 auto 0 0; }
.key::before { content: ""; display: inline-block; width: 16px; margin: 0 6px 3px 0; border-top: 2px solid var(--first); }
.key.input::before { border-color: var(--input); }
.key.ideal::before { margin-bottom: 2px; border-top: 6px solid var(--second); opacity: 0.45; }
output { display: block; height: 20px; overflow: hidden; white-space: nowrap; text-overflow: ellipsis; font-size: 13px; font-variant-numeric: tabular-nums; }
.chart { height: 280px; overflow: hidden; }
#roots output { height: 38px; white-space: pre; }
.u-over { touch-action: pan-y; cursor: crosshair; }
.u-select { background: #8884; }
`;

export const STYLE = `${BASE_STYLE}
main { max-width: 1180px; margin: auto; padding: 24px 20px; display: grid; gap: 16px; grid-template-columns: repeat(6, minmax(0, 1fr)); }
main > * { grid-column: span 6; margin: 0; }
#summary, #formats, [id^="phase"], [id^="group-delay"] { grid-column: span 3; }
#impulse, #step, #roots { grid-column: span 2; }
main:not(:has(#roots)) :is(#impulse, #step) { grid-column: span 3; }
h1 { margin: 0 0 2px; font: 600 20px/1.35 ui-monospace, monospace; overflow-wrap: anywhere; }
.warning { padding: 10px 16px; background: var(--card); border-left: 4px solid var(--second); border-radius: 6px; }
#coefficients td, pre { font: 12.5px/1.6 ui-monospace, monospace; }
pre { margin: 0; white-space: pre-wrap; overflow-wrap: anywhere; }
#magnitude .chart { height: clamp(280px, 45vw, 340px); }
#roots .chart { height: min(262px, 100vw - 78px); }
@media (max-width: 900px) {
  main { padding: 16px 10px; gap: 12px; }
  main > * { grid-column: span 6 !important; }
  h1 { font-size: 16px; }
  section { padding: 12px; }
  #formats :is(th, td) { padding: 6px 3px; font-size: 13px; }
}
@media (max-width: 560px) {
  dl { grid-template-columns: 7em 1fr; gap: 6px 10px; }
}
@media (max-width: 440px) {
  #formats :is(th, td):nth-child(5) { display: none; }
}`;
