import { blankForbidden } from '../../xml/characters';
import { chartOf } from '../chart';
import { colophon, type Document, type Item, NOTHING, type Row, type Section, shown, type Table } from '../document';
import { STYLE } from './html-style';

const LOAD_NOTHING = "default-src 'none'; style-src 'unsafe-inline'";

/** In per cent. The rest is for the amount beside it. */
const LONGEST_BAR = 80;

/** One page that has no script, and needs no other file. */
export function asHtml(document: Document): string {
  const { title, subtitle, institution, sections } = document;
  return [
    '<!doctype html>',
    '<html lang="en">',
    '<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${LOAD_NOTHING}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    element('title', `${title}: ${subtitle}`),
    `<style>${STYLE}</style>`,
    `<header>${element('p', institution)}${element('h1', title)}${element('p', subtitle)}</header>`,
    `<main>${sections.map(sectionOf).join('\n')}</main>`,
    element('footer', colophon(document)),
    '</html>\n',
  ].join('\n');
}

function sectionOf(section: Section): string {
  const note = section.note === undefined ? '' : element('p', section.note);
  return `<section>${element('h2', section.heading)}${note}${bodyOf(section)}</section>`;
}

function bodyOf(section: Section): string {
  switch (section.kind) {
    case 'figures':
    case 'facts':
      return listOf(section.kind, section.items);
    case 'receipt':
      return listOf(
        section.kind,
        section.blanks.map((label) => ({ label, value: '', unit: 'text' })),
      );
    case 'table':
      return section.rows.length === 0 ? element('p', NOTHING) : figureOf(section) + tableOf(section);
  }
}

function listOf(kind: Section['kind'], items: readonly Omit<Item, 'key'>[]): string {
  const pairs = items.map(({ label, value, unit }) => element('dt', label) + element('dd', shown(value, unit), unit));
  return `<dl class="${kind}">${pairs.map((pair) => `<div>${pair}</div>`).join('')}</dl>`;
}

/** Hidden from a screen reader, which has the same numbers in the table. */
function figureOf(table: Table): string {
  const chart = chartOf(table);
  if (!chart) return '';
  const bars = chart.bars.map(({ label, amount, share }) => {
    const bar = `<span class="bar" style="width: ${(share * LONGEST_BAR).toFixed(1)}%"></span>`;
    return `<div>${element('span', label)}<span>${bar}${escaped(amount)}</span></div>`;
  });
  return `<figure aria-hidden="true">${element('figcaption', chart.caption)}${bars.join('')}</figure>`;
}

function tableOf({ columns, rows, total }: Table): string {
  const line = (row: Row): string =>
    `<tr>${columns.map(({ key, unit }) => element('td', shown(row[key], unit), unit)).join('')}</tr>\n`;
  const head = columns.map(({ label, unit }) => element('th', label, unit)).join('');
  const foot = total ? `<tfoot>${line(total)}</tfoot>` : '';
  return `<div class="scroll"><table><thead><tr>${head}</tr></thead><tbody>${rows.map(line).join('')}</tbody>${foot}</table></div>`;
}

/** The one way by which text gets into the page. None ever goes into an attribute. */
function element(name: string, text: string, style?: Item['unit']): string {
  return `<${name}${style ? ` class="${style}"` : ''}>${escaped(text)}</${name}>`;
}

function escaped(text: string): string {
  return blankForbidden(text).replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}
