import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Document, Facts, Table } from '../../domain/reports/document';
import { toolbox } from '../../infra/toolbox/toolbox';
import { scratchFolder } from './folders';

export const tableIn = ({ sections }: Pick<Document, 'sections'>, id: string) =>
  sections.find((each) => each.id === id) as Table;

export const valuesIn = ({ sections }: Pick<Document, 'sections'>, id: string) =>
  Object.fromEntries((sections.find((each) => each.id === id) as Facts).items.map(({ key, value }) => [key, value]));

const READ_PDF = `
import json, sys, pypdfium2
pdf = pypdfium2.PdfDocument(sys.argv[1])
texts = [page.get_textpage() for page in pdf]
json.dump({
    "permissions": pypdfium2.raw.FPDF_GetDocPermissions(pdf),
    "pages": [text.get_text_bounded() for text in texts],
    "rightmost": max(text.get_rect(index)[2] for text in texts for index in range(text.count_rects())),
}, sys.stdout)`;

/** As PDFium reads it, with no password. */
export async function readPdf(bytes: Buffer) {
  const file = join(scratchFolder(), 'document.pdf');
  writeFileSync(file, bytes);
  const { stdout } = await promisify(execFile)((await toolbox('media')).python, ['-c', READ_PDF, file]);
  const { permissions, pages, rightmost } = JSON.parse(stdout) as {
    permissions: number;
    pages: string[];
    rightmost: number;
  };
  const bits = { print: 3, modify: 4, copy: 5, annotate: 6, fill: 9, assemble: 11 };
  const allows = Object.entries(bits).flatMap(([name, bit]) => (permissions & (1 << (bit - 1)) ? [name] : []));
  return { allows, pages, rightmost, text: pages.join('\n') };
}
