import { randomBytes } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { setImmediate } from 'node:timers/promises';
import type { Font } from 'fontkit';
import { colophon, type Document } from '../../../domain/reports/document';
import { oneLine } from '../../../domain/wording';
import { layOut, SMALL } from './layout';
import { type Mark, MEASURE, PAPER } from './pages';
import { plainlyLaidOut } from './plain-layout';
import { type Line, Typesetter } from './typesetter';

export async function asPdf(document: Document): Promise<Buffer> {
  // They are slow to load, and most processes never need them.
  const [{ default: PDFDocument }, fontkit] = await Promise.all([import('pdfkit'), import('fontkit')]);
  const typesetter = new Typesetter((bytes) => plainlyLaidOut(fontkit.create(bytes) as Font));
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
  for (const [index, marks] of all.entries()) {
    pdf.addPage();
    for (const mark of [...marks, ...footOf(typesetter, document, `Page ${index + 1} of ${all.length}`)])
      draw(pdf, mark, typesetter);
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

function draw(pdf: PDFKit.PDFDocument, mark: Mark, typesetter: Typesetter): void {
  if (!('line' in mark)) {
    pdf.rect(mark.x, mark.y, mark.width, mark.height).fill(mark.colour);
    return;
  }
  let { x } = mark;
  pdf.fillColor(mark.style.colour).fontSize(mark.style.size);
  for (const { font, text, width } of mark.line.runs) {
    // pdfkit takes an open font, though its types do not say so. An empty list of features has it lay out whole runs.
    pdf.font(typesetter.font(font) as unknown as Buffer, font);
    pdf.text(text, x, mark.y, { lineBreak: false, baseline: 'alphabetic', features: [] });
    x += width;
  }
}
