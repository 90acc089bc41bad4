import { execFileSync } from 'node:child_process';
import { parse } from 'csv-parse/sync';
import { type Document, field, item, totalled } from '../../../domain/reports/document';
import { fileOf, formatNamed } from '../../../infra/reports/formats';
import { toolbox } from '../../../infra/toolbox/toolbox';
import { readPdf } from '../../support/documents';

const TITLES = [
  '<script>alert(1)</script>',
  '"><img src=x.png>',
  '=1+1',
  'first line\nsecond line',
  '古籍善本',
  'Marea 🌊',
  'R&D; &lt; (a\\b)',
  'Año, oficio; Ωμέγα, Москва',
];

const documentOf = (titles: string[], more: Partial<Document> = {}): Document => ({
  ...{ name: 'sample', title: 'Sample', subtitle: titles[0] ?? '', institution: titles[1] ?? '' },
  madeAt: '2026-03-01T09:30:00.000Z',
  sections: [
    { kind: 'facts', id: 'facts', heading: titles[0] ?? '', note: titles[1], items: [item('one', 'One', titles[2])] },
    totalled({
      ...{ kind: 'table', id: 'works', heading: 'Works', chart: titles.length < 20 ? 'bytes' : undefined },
      columns: [field('title', 'Title'), field('bytes', 'Size', 'bytes')],
      rows: titles.map((title, index) => ({ title, bytes: 1000 * index })),
    }),
  ],
  ...more,
});

const written = async (format: string, document = documentOf(TITLES)) =>
  (await fileOf(document, formatNamed(format))).bytes;

describe('awkward titles stay text', () => {
  it('in HTML, which has no script and names no other file', async () => {
    const script = `
import json, sys, lxml.html
page = lxml.html.fromstring(sys.stdin.buffer.read())
json.dump({"tags": sorted({e.tag for e in page.iter()}), "attributes": sorted({a for e in page.iter() for a in e.attrib}),
  "cells": [cell.text for cell in page.xpath("//tbody/tr/td[1]")], "bars": page.xpath("//*[@class='bar']/@style")}, sys.stdout)`;
    const input = await written('html');
    const page = JSON.parse(execFileSync((await toolbox('core')).python, ['-c', script], { input }).toString());
    expect(page.cells).toEqual(TITLES);
    expect(page.tags.filter((tag: string) => ['script', 'img', 'link'].includes(tag))).toEqual([]);
    expect(page.attributes).toEqual([
      'aria-hidden',
      'charset',
      'class',
      'content',
      'http-equiv',
      'lang',
      'name',
      'style',
    ]);
    expect(input.toString()).not.toMatch(/url\(|@import/);
    expect([page.bars[0], page.bars.at(-1)]).toEqual(['width: 0.0%', 'width: 80.0%']);
  });

  it('in CSV, with exact numbers', async () => {
    const rows: string[][] = parse(await written('CSV'), { bom: true, relaxColumnCount: true });
    expect(rows.slice(-TITLES.length - 2)).toEqual([
      ['Title', 'Size (bytes)'],
      ...TITLES.map((title, index) => [title === '=1+1' ? "'=1+1" : title, String(1000 * index)]),
      ['Total', '28000'],
    ]);
    expect(rows.flat().filter((cell) => cell.startsWith('='))).toEqual([]);
  });

  it('in JSON', async () => {
    expect(JSON.parse((await written('json')).toString())).toEqual(documentOf(TITLES));
  });

  it('in PDF, where a character that no font has is written as its number', async () => {
    const { text, allows } = await readPdf(
      await written('pdf', documentOf([...TITLES, 'rare \u{20000}', 'nul\0here'])),
    );
    for (const line of [...TITLES.flatMap((title) => title.split('\n')), 'rare [U+20000]', 'nul here'])
      expect(text).toContain(line);
    expect(allows).toContain('modify');
  });
});

describe('a protected PDF of many pages', () => {
  const names = Array.from({ length: 150 }, (_, index) => `page-${index}.tif`);
  let pdf: Awaited<ReturnType<typeof readPdf>>;

  beforeAll(async () => {
    const titles = [...names, 'Z'.repeat(700), 'tall\n'.repeat(120)];
    pdf = await readPdf(await written('pdf', documentOf(titles, { isProtected: true })));
  });

  it('opens with no password, and allows printing and copying alone', () => {
    expect(pdf.allows).toEqual(['print', 'copy']);
  });

  it('numbers its pages, and heads each with the columns', () => {
    expect(pdf.pages.length).toBeGreaterThan(3);
    pdf.pages.forEach((page, index) => {
      expect(page).toContain(`Page ${index + 1} of ${pdf.pages.length}`);
      expect(page).toMatch(/Title\s+Size/);
    });
  });

  it('loses nothing of a cell that is wider or taller than a page', () => {
    expect(names.filter((name) => !pdf.text.includes(name))).toEqual([]);
    expect([pdf.text.match(/Z/g)?.length, pdf.text.match(/tall/g)?.length]).toEqual([700, 120]);
    expect(pdf.rightmost).toBeLessThan(560);
  });
});

it('keeps a heading with a long note on the page where its table starts', async () => {
  const sections = Array.from({ length: 24 }, (_, n) => ({
    ...{ kind: 'table' as const, id: `s${n}`, heading: `heading-${n}`, note: 'A line.\n'.repeat(4 + (n % 7)) },
    columns: [field('title', 'Title')],
    rows: [{ title: `row-${n}` }],
  }));
  const { pages } = await readPdf(await written('pdf', documentOf([], { sections })));
  expect(pages.length).toBeGreaterThan(3);
  for (const page of pages) expect(page.match(/(?<=heading-)\d+/g)).toEqual(page.match(/(?<=row-)\d+/g));
});

it('refuses a format that it does not have', () => {
  expect(() => formatNamed('docx')).toThrow('Write html, pdf, csv, json.');
});
