import { randomBytes } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { setImmediate } from 'node:timers/promises';
import type { Font } from 'fontkit';
import { colophon, type Document } from '../../../domain/reports/document';
import { oneLine } from '../../../domain/wording';
import { layOut, SMALL } from './layout';
import { type Mark, MEASURE, PAPER } from './pages';
import { fontFile, type Line, type Run, Typesetter } from './typesetter';

/** Ligatures and kerning would make a line another width than it was measured at, and `fi` harder to search for. */
const AS_MEASURED = { liga: false, clig: false, kern: false } as unknown as PDFKit.Mixins.OpenTypeFeatures[];

export async function asPdf(document: Document): Promise<Buffer> {
  // They are slow to load, and most processes never need them.
  const [{ default: PDFDocument }, fontkit] = await Promise.all([import('pdfkit'), import('fontkit')]);
  const typesetter = new Typesetter((bytes) => fontkit.create(bytes) as Font);
  const { all } = await layOut(document, typesetter);
  const pdf = new PDFDocument({
    ...{ size: [PAPER.width, PAPER.height], margin: 0, autoFirstPage: false, lang: 'en', displayTitle: true },
    info: {
      Title: oneLine(`${document.title}: ${document.subtitle}`),
      Author: document.institution,
      Creator: 'Legajo',
    },
    ...(document.isProtected && protection()),
  });
  const written = buffer(pdf);
  const registered = new Set<Run['font']>();
  for (const [index, marks] of all.entries()) {
    pdf.addPage();
    for (const mark of [...marks, ...footOf(typesetter, document, `Page ${index + 1} of ${all.length}`)])
      draw(pdf, mark, registered);
    // Lets the page be compressed and let go of, and a server answer others.
    await setImmediate();
  }
  pdf.end();
  return written;
}

/** Anybody may open, print and copy from it. The password that would allow a change is thrown away. */
function protection(): PDFKit.PDFDocumentOptions {
  return {
    pdfVersion: '1.7ext3',
    ownerPassword: randomBytes(24).toString('hex'),
    permissions: { printing: 'highResolution', copying: true, contentAccessibility: true },
  };
}

function footOf(typesetter: Typesetter, document: Document, number: string): Mark[] {
  const y = PAPER.height - PAPER.foot / 2;
  const lines = (text: string): Line[] => typesetter.lines(text, SMALL, MEASURE - 100).slice(0, 1);
  return [
    ...lines(`${document.title}: ${document.subtitle}`).map((line) => ({
      x: PAPER.margin,
      y: y - 10,
      line,
      style: SMALL,
    })),
    ...lines(colophon(document)).map((line) => ({ x: PAPER.margin, y, line, style: SMALL })),
    ...lines(number).map((line) => ({ x: PAPER.margin + MEASURE - line.width, y, line, style: SMALL })),
  ];
}

function draw(pdf: PDFKit.PDFDocument, mark: Mark, registered: Set<Run['font']>): void {
  if (!('line' in mark)) {
    pdf.rect(mark.x, mark.y, mark.width, mark.height).fill(mark.colour);
    return;
  }
  let { x } = mark;
  pdf.fillColor(mark.style.colour).fontSize(mark.style.size);
  for (const { font, text, width } of mark.line.runs) {
    if (!registered.has(font)) pdf.registerFont(font, fontFile(font));
    registered.add(font);
    pdf.font(font).text(text, x, mark.y, { lineBreak: false, baseline: 'alphabetic', features: AS_MEASURED });
    x += width;
  }
}
