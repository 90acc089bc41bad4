import { setImmediate } from 'node:timers/promises';
import { slicesOf } from '../../../domain/batches';
import { type Chart, chartOf } from '../../../domain/reports/chart';
import { type Document, type Item, NOTHING, type Section, shown } from '../../../domain/reports/document';
import { PALETTE } from '../../../domain/reports/formats/palette';
import { MEASURE, Pages } from './pages';
import { setTable } from './table';
import type { Style, Typesetter } from './typesetter';

const TEXT: Style = { face: 'plain', size: 9.5, colour: PALETTE.ink };
const FAINT: Style = { ...TEXT, colour: PALETTE.faint };
export const SMALL: Style = { ...FAINT, size: 8 };
const TITLE: Style = { ...TEXT, face: 'bold', size: 20 };
const HEADING: Style = { face: 'bold', size: 11.5, colour: PALETTE.accent };
const FIGURE: Style = { ...TITLE, size: 15 };
const CODE: Style = { ...TEXT, face: 'code', size: 8.5 };

const LABELS = 125;
const TILES = { across: 4, gap: 6, height: 42 } as const;
const BLANK_HEIGHT = 38;

export async function layOut(
  { institution, title, subtitle, sections }: Document,
  typesetter: Typesetter,
): Promise<Pages> {
  const pages = new Pages(typesetter);
  pages.paragraph(institution, FAINT);
  pages.paragraph(title, TITLE);
  pages.paragraph(subtitle, { ...FAINT, size: 11 });
  pages.box(0, 5, MEASURE, 1.2, PALETTE.accent);
  pages.y += 6;
  for (const section of sections) {
    pages.y += 13;
    const noteStyle = section.kind === 'receipt' ? TEXT : SMALL;
    const noteHeight = section.note === undefined ? 0 : pages.heightOf(section.note, noteStyle);
    // A heading is not left alone at the foot of a page, and a receipt is not signed apart from its words.
    pages.need(noteHeight + (section.kind === 'receipt' ? 45 + BLANK_HEIGHT * section.blanks.length : 90));
    pages.paragraph(section.heading, HEADING);
    if (section.note !== undefined) pages.paragraph(section.note, noteStyle, 1);
    pages.y += 3;
    setBody(pages, section);
    await setImmediate();
  }
  return pages;
}

function setBody(pages: Pages, section: Section): void {
  if (section.kind === 'figures') setFigures(pages, section.items);
  else if (section.kind === 'facts') setFacts(pages, section.items);
  else if (section.kind === 'receipt') setBlanks(pages, section.blanks);
  else if (section.rows.length === 0) pages.paragraph(NOTHING, FAINT, 0);
  else {
    const chart = chartOf(section);
    if (chart) setChart(pages, chart);
    setTable(pages, section);
  }
}

function setFigures(pages: Pages, items: readonly Item[]): void {
  const { across, gap, height } = TILES;
  const step = (MEASURE + gap) / across;
  for (const slice of slicesOf(items, across)) {
    pages.need(height);
    const top = pages.y;
    const tiles = slice.map((item, place) => ({ ...item, x: place * step + 8, width: step - gap - 16 }));
    slice.forEach((_, place) => pages.box(place * step, 0, step - gap, height, PALETTE.wash));
    pages.y += 6;
    pages.row(tiles.map((tile) => ({ ...tile, text: tile.label, style: SMALL })));
    pages.row(tiles.map((tile) => ({ ...tile, text: shown(tile.value, tile.unit), style: FIGURE })));
    pages.y = top + height + gap;
  }
}

function setFacts(pages: Pages, items: readonly Item[]): void {
  for (const { label, value, unit } of items) {
    const name = { text: label, style: FAINT, x: 0, width: LABELS - 8 };
    const style = unit === 'code' ? CODE : TEXT;
    pages.row([name, { text: shown(value, unit), style, x: LABELS, width: MEASURE - LABELS }], { padding: 2 });
  }
}

function setBlanks(pages: Pages, blanks: readonly string[]): void {
  for (const blank of blanks) {
    pages.y += BLANK_HEIGHT - 14;
    pages.paragraph(blank, FAINT, 0);
    pages.box(LABELS, 0, MEASURE - LABELS, 0.5, PALETTE.ink);
  }
}

function setChart(pages: Pages, { caption, bars }: Chart): void {
  const room = MEASURE - LABELS - 60;
  pages.paragraph(caption, SMALL);
  for (const { label, amount, share } of bars) {
    const style = { ...SMALL, colour: PALETTE.ink };
    pages.need(14);
    if (share > 0) pages.box(LABELS, 2.5, share * room, 8, PALETTE.accent);
    const beside = { text: amount, style, x: LABELS + share * room + 4, width: 56 };
    pages.row([{ text: label, style, x: 0, width: LABELS - 8 }, beside], { padding: 1.5 });
  }
  pages.y += 8;
}
