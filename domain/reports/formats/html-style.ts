import { PALETTE } from './palette';

const { ink, faint, rule, wash, accent } = PALETTE;

export const STYLE = `
body { max-width: 68rem; margin: 2.5rem auto; padding: 0 1.5rem; font: 15px/1.45 system-ui, sans-serif; color: ${ink}; background: #fff; }
header { border-bottom: 2px solid ${accent}; padding-bottom: 0.75rem; }
h1 { margin: 0.2rem 0; font-size: 1.9rem; }
h2 { margin: 2.2rem 0 0.5rem; font-size: 1.15rem; color: ${accent}; break-after: avoid; }
p { margin: 0.3rem 0 0.6rem; color: ${faint}; }
h2, p, dd, td.text:last-child { white-space: pre-line; overflow-wrap: anywhere; }
dl, dd, figure { margin: 0; }
dt, figcaption, footer { color: ${faint}; }
footer { margin-top: 2.5rem; font-size: 0.85rem; }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(14rem, 1fr)); gap: 0.6rem; }
.figures div { padding: 0.6rem 0.9rem; background: ${wash}; border-radius: 4px; }
.figures dd { font-size: 1.6rem; font-weight: 600; }
.facts div, .receipt div { display: grid; grid-template-columns: 13rem 1fr; gap: 1rem; padding: 0.15rem 0; }
.receipt { break-inside: avoid; }
.receipt div { height: 3rem; align-items: end; }
.receipt dd { border-bottom: 1px solid ${ink}; }
figure { margin-bottom: 1rem; font-size: 0.85rem; break-inside: avoid; }
figure div { display: grid; grid-template-columns: 13rem 1fr; gap: 1rem; margin: 0.2rem 0; }
.bar { display: inline-block; height: 0.9em; margin-right: 0.5em; vertical-align: -0.1em; background: ${accent}; print-color-adjust: exact; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 0.9rem; }
th, td { padding: 0.3rem 0.6rem; border-bottom: 1px solid ${rule}; text-align: left; vertical-align: top; }
th { background: ${wash}; }
td.text { white-space: pre-line; }
tfoot td { font-weight: 600; }
td.code, dd.code { font-family: ui-monospace, monospace; font-size: 0.85em; }
td.code, td.instant, td.count, td.bytes { white-space: nowrap; }
table .count, table .bytes { text-align: right; font-variant-numeric: tabular-nums; }
`;
