import { recogniseRecord } from '../../../domain/records/recognise';
import { marcBook } from '../../support/marc';
import { custody, DC, dc, marcxml, mods, rights } from './delivered';

const PROLOG = '\uFEFF<?xml version="1.0"?>\n<!-- <alto> --><!DOCTYPE x [<!ENTITY a "<alto>">]>\n';

it.each([
  ['registro.txt', marcBook('Año'), 'iso2709'],
  ['cut.txt', marcBook('Año').subarray(0, 70), 'iso2709'],
  ['cut-in-directory.txt', marcBook('Año').subarray(0, 40), 'iso2709'],
  ['a.xml', marcxml('A'), 'marcxml'],
  ['a.xml', '<collection><record><leader>', 'marcxml'],
  ['a.xml', `<OAI-PMH><GetRecord><record><metadata>${marcxml('A')}`, 'marcxml'],
  ['damaged.MRC', 'rubbish', 'iso2709'],
  ['really-text.mrc', '=LDR  00000nam\n=245  10$aA', 'marc-text'],
  ['a.mrk', '=LDR  00000nam\r\n=245  10$aAño\r\n', 'marc-text'],
  ['pantalla.txt', '001 B-1\n245 10 ‡a Año\n', 'marc-text'],
  ['pantalla.txt', 'LEADER 00000nam\n245 10 Año\n', 'marc-text'],
  ['no-extension', PROLOG + mods('A'), 'mods'],
  ['wide.xml', Buffer.from(`\uFEFF${mods('A')}`, 'utf16le'), 'mods'],
  ['a.xml', dc('A'), 'dc'],
  ['a.xml', '<ficha><nota/><title xmlns="http://purl.org/dc/terms/">A</title></ficha>', 'dc'],
  ['dublin_core.xml', '<dublin_core schema="dc">', 'dspace'],
  ['a.xml', '<METS:mets xmlns:METS="http://www.loc.gov/METS/"><never closed', 'mets'],
  ['a.rdf', `<rdf:RDF xmlns:edm="http://www.europeana.eu/schemas/edm/" ${DC}>`, 'edm'],
  ['a.xml', `<metadata xmlns:europeana="http://www.europeana.eu/schemas/ese/" ${DC}>`, 'ese'],
  ['a.xml', custody('A'), 'custody'],
  ['a.xml', rights('A'), 'metsrights'],
  ['a.xml', '<rights xmlns="http://www.loc.gov/premis/v3">', 'premis'],
  ['METADATA.CSV', 'anything', 'csv'],
  ['obras.csv', 'Inventario\r\nfolder;DC.Title\r\n', 'csv'],
  ['p1.xml', '<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#">', 'ocr'],
  ['p1.xml', '<pc:PcGts>', 'ocr'],
  ['p1.html', "<!DOCTYPE html><html><body><div class='ocr_page'>", 'ocr'],
  ['films.csv', 'title,year\nA,1901\n', undefined],
  ['index.txt', '001 Portada\n245 Colofón\n', undefined],
  ['drawing.svg', `<svg ${DC}><metadata><dc:title>A</dc:title></metadata></svg>`, undefined],
  ['photo.xmp', `<x:xmpmeta><rdf:RDF ${DC}><rdf:Description><dc:title>`, undefined],
  ['discs.xml', '<collection><record><artist>', undefined],
  ['p1.tif', Buffer.from('49492a0008000000', 'hex'), undefined],
  ['empty.xml', '', undefined],
])('tells %s (%#)', (name, head, kind) => expect(recogniseRecord(name, Buffer.from(head))).toBe(kind));
