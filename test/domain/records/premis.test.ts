import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
import { instantOf } from '../../../domain/premis/supplied/inherited';
import { corpus, describeWith, has } from '../../support/requirements';
import { complaints, dc, described, filesIn, inMets } from './delivered';

const PREMIS_2 = readFileSync(join(__dirname, 'premis-2.xml'), 'utf8');
const IS_PREMIS = /^(info:lc\/xmlns\/premis-v2|http:\/\/www\.loc\.gov\/premis\/v3)$/;
const FILES = ['masteres/uno.txt', 'masteres/dos.txt'];

const withFiles = (records: Record<string, string | Uint8Array>) =>
  described(
    { 'dc.xml': dc('Work'), ...Object.fromEntries(FILES.map((path) => [path, 'text'])), ...records },
    { content: { objects: FILES, masters: FILES } },
  );

const everything = ({ metadata, ofFiles }) =>
  inMets({
    ...metadata,
    descriptive: [],
    source: [],
    rights: [...metadata.rights, ...ofFiles.rights],
    provenance: [...metadata.provenance, ...ofFiles.provenance],
  });

/** Every text and attribute value inside PREMIS, but for those that only say which version of it this is. */
function valuesIn(xml: string) {
  const values = new Set<string>();
  const parser = new SaxesParser({ xmlns: true });
  let depth = 0;
  parser.on('opentag', ({ uri, attributes }) => {
    if (depth === 0 && !IS_PREMIS.test(uri)) return;
    depth += 1;
    for (const { name, local, uri: space, value } of Object.values(attributes)) {
      if (name.startsWith('xmlns') || (IS_PREMIS.test(uri) && ['version', 'schemaLocation'].includes(local))) continue;
      const isType = space.endsWith('XMLSchema-instance') && local === 'type';
      values.add(isType ? value.replace(/.*:/, '') : value.replace(/^supplied\d+-/, ''));
    }
  });
  parser.on('closetag', () => void (depth = Math.max(depth - 1, 0)));
  for (const kind of ['text', 'cdata'] as const) parser.on(kind, (text) => void (depth > 0 && values.add(text.trim())));
  parser.write(xml).close();
  values.delete('');
  return values;
}

function dropped(supplied: string, result: string) {
  const kept = valuesIn(result);
  return [...valuesIn(supplied)].filter((value) => !kept.has(value));
}

describe('supplied PREMIS', () => {
  it('loses no text and no attribute value', async () => {
    const result = everything(await withFiles({ 'premis.xml': PREMIS_2 }));
    expect(dropped(PREMIS_2, result)).toEqual([]);
    expect(dropped(PREMIS_2, result.replace('The front', ''))).toEqual(['The front']);
  });

  it('goes to the files that it is about', async () => {
    const { metadata, ofFiles, inherited, problems } = await withFiles({ 'premis.xml': PREMIS_2 });
    const basis = ({ xml }) => /rightsBasis>(\w+)/.exec(xml.markup)[1];
    expect(problems.map(({ code }) => code)).toEqual(['default-custody']);
    expect(metadata.rights.map(basis)).toEqual(['copyright']);
    expect(ofFiles.rights.map((record) => [basis(record), ...record.files])).toEqual([
      ['license', FILES[0]],
      ['statute', FILES[1]],
    ]);
    expect(ofFiles.provenance).toMatchObject([
      { mdType: 'PREMIS:OBJECT', files: [FILES[0]] },
      { mdType: 'PREMIS:EVENT', files: [FILES[0]] },
    ]);
    expect(inherited).toMatchObject([
      {
        files: [FILES[0]],
        happening: {
          type: 'inherited virus check',
          at: '2011-03-04T09:20:30.000Z',
          outcome: 'success',
          agents: [{ type: 'organization', name: 'Scanning Bureau' }],
        },
      },
      { files: [], happening: { type: 'inherited accession', outcome: 'warning', agents: [] } },
    ]);
  });

  it('follows the ADMID of a METS for each page, whose identifiers are its own', async () => {
    const event = /<event>[^]*?<\/event>/.exec(PREMIS_2)[0].replace('<event', '<event xmlns="info:lc/xmlns/premis-v2"');
    const page = (path: string) =>
      `<mets xmlns="http://www.loc.gov/METS/" xmlns:xlink="http://www.w3.org/1999/xlink"><amdSec ID="A"><digiprovMD ID="D">
      <mdWrap MDTYPE="PREMIS"><xmlData>${event.replace('Weekly scan', path)}</xmlData></mdWrap></digiprovMD></amdSec>
      <fileSec><fileGrp><file ID="F" ADMID="A"><FLocat xlink:href="${path}"/></file></fileGrp></fileSec></mets>`;
    const { inherited } = await withFiles({ '1.xml': page(FILES[0]), '2.xml': page(FILES[1]) });
    expect(inherited.map(({ files, happening }) => [happening.detail, ...files])).toEqual(FILES.map((at) => [at, at]));
  });

  it.each([
    ['2014-07-09T15:20:51', '2014-07-09T15:20:51.000Z'],
    ['20140709T152051-0300', '2014-07-09T18:20:51.000Z'],
    ['2019-07-04T22:46:07.773391+00:00', '2019-07-04T22:46:07.773Z'],
    ['1998-05', '1998-05-01T00:00:00.000Z'],
    ['2014-02-30', undefined],
    ['2004/2006', undefined],
  ])('reads the time %s', (text, instant) => expect(instantOf(text)).toBe(instant));
});

describeWith(['xmllint', 'schemas'], 'PREMIS 2, converted', () => {
  it('is valid PREMIS 3', async () => {
    expect(complaints(PREMIS_2)).toBe('');
    const result = everything(await withFiles({ 'premis.xml': PREMIS_2 }));
    expect(complaints(result)).toBe('');
    expect(result.replace(/<mdSec[^]*?<\/mdSec>/g, '')).not.toContain('premis-v2');
  });
});

describeWith(['xmllint', 'schemas', 'corpus'], 'the PREMIS of other systems', () => {
  it('is carried over whole, and is valid unless it came invalid', async () => {
    const files = has('corpus') ? Object.entries({ ...filesIn(corpus('premis')), ...filesIn(corpus('mets')) }) : [];
    expect(files.length).toBeGreaterThan(20);
    const faults = [];
    for (const [name, bytes] of files) {
      const work = await withFiles({ 'supplied.xml': bytes });
      faults.push(...work.faults.filter(({ severity }) => severity === 'error').map(({ message }) => [name, message]));
      if (!work.metadata) continue;
      const [supplied, result] = [bytes.toString(), everything(work)];
      if (valuesIn(supplied).size === 0) continue;
      faults.push(...dropped(supplied, result).map((value) => [name, value]));
      const invalid = complaints(result);
      if (invalid !== '' && complaints(supplied) === '') faults.push([name, invalid]);
    }
    expect(faults).toEqual([]);
  }, 300_000);
});
