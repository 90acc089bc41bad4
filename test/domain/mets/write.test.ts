import { execFileSync, spawnSync } from 'node:child_process';
import { pathFromBytes, pathFromText } from '../../../domain/naming/delivered-path';
import { describeWith, schemas } from '../../support/requirements';
import { METS, NAME, OBJECTS, samplePackage, uuid } from '../package/sample';

const AWKWARD = `R&D; <b>"a"</b> ]]> 'x' &amp; 100% #1\r\n\t😀`;
const awkward = {
  title: `${AWKWARD}\0\x1B\uFFFE\uD800`,
  text: AWKWARD,
  work: '=R&D; "1901" <a>',
  objects: OBJECTS.with(6, { ...OBJECTS[6], delivered: pathFromText(AWKWARD.replace('/', '')) }).with(7, {
    ...OBJECTS[7],
    delivered: pathFromBytes(Buffer.from('Año\x01.xyz', 'latin1')),
  }),
};

const metsOf = async (options) => (await samplePackage(options)).payload[METS];

/** Asks xmllint. `~name` is an element of that name in any namespace. */
function xpath(mets: string, expression: string) {
  const spelt = expression.replace(/~(\w+)/g, '*[local-name()="$1"]');
  return execFileSync('xmllint', ['--nonet', '--xpath', spelt, '-'], { input: mets, encoding: 'utf8' }).slice(0, -1);
}
const values = (mets, expression) => [...xpath(mets, expression).matchAll(/="([^"]*)"/g)].map(([, value]) => value);

describeWith(['xmllint', 'schemas'], 'the METS and its schemas', () => {
  it.each([
    ['library', {}],
    ['media-art', {}],
    ['library', awkward],
    ['media-art', awkward],
  ])('is valid for %s (%#)', async (profile, options) => {
    const { stderr } = spawnSync('xmllint', ['--nonet', '--noout', '--schema', schemas('aip.xsd'), '-'], {
      input: await metsOf({ profile, ...options }),
      env: { ...process.env, XML_CATALOG_FILES: schemas('catalog.xml') },
      encoding: 'utf8',
    });
    expect(stderr.replace(/.*Skipping import.*\n/g, '')).toBe('- validates\n');
  });
});

describeWith(['xmllint'], 'the METS', () => {
  it.each(['library', 'media-art'])('of %s resolves every reference, and points to every section', async (profile) => {
    const mets = await metsOf({ profile });
    const ids = values(mets, '//@ID');
    const references = values(mets, '//@DMDID | //@ADMID | //@FILEID').flatMap((value) => value.split(' '));
    expect(new Set(ids).size).toBe(ids.length);
    expect(new Set(references)).toEqual(new Set(values(mets, '//~dmdSec/@ID | //~amdSec/@ID | //~file/@ID')));
  });

  it('keeps awkward text as text, and replaces what XML cannot carry', async () => {
    const mets = await metsOf(awkward);
    expect(xpath(mets, 'string(//~metsHdr//~name)')).toBe(AWKWARD);
    expect(xpath(mets, 'string(//~eventDetail)')).toBe(AWKWARD);
    expect(xpath(mets, 'string(//~structMap/@LABEL)')).toBe(AWKWARD + '\uFFFD'.repeat(4));
    const originalName = (number) => xpath(mets, `string(//*[@ID="object-${uuid(number)}"]//~originalName)`);
    expect(originalName(7)).toBe(`${awkward.work}/${AWKWARD.replace('/', '')}`);
    expect(originalName(8)).toBe(`${awkward.work}/A%F1o%01.xyz`);
  });

  it.each([
    ['library', ['physical', 'Herbario', 'PHYSICAL', 'PIA_STRUCTMAP']],
    ['media-art', ['PHYSICAL', 'PRIMARY_STRUCTMAP']],
  ])('of %s has its maps', async (profile, expected) => {
    const mets = await metsOf({ profile });
    expect(values(mets, '//~structMap/@*[name()!="ID"]')).toEqual(expected);
    expect(values(mets, '//*[@TYPE="PHYSICAL"]/~div/@LABEL')).toEqual([`Data Directory: ${NAME}/data/objetos`]);
  });

  it('nests the groups of two sizes of JPEG', async () => {
    const mets = await metsOf();
    expect(values(mets, '//~fileGrp/~fileGrp/@USE')).toEqual(['reference image', 'reference image']);
  });

  it('is a book of pages when no map was supplied', async () => {
    const mets = await metsOf();
    const types = ['book', 'page', 'page', 'page', 'multipage file', 'control'];
    expect(values(mets, '//*[@TYPE="physical"]//~div/@TYPE')).toEqual(types);
    expect(values(mets, '//*[@TYPE="page"][@ORDER=1]/*/@FILEID')).toEqual([1, 2, 3].map((at) => `_${uuid(at)}`));
  });

  it('keeps a supplied map, and adds the files that it does not mention', async () => {
    const cover = { type: 'cover', label: 'Cubierta', order: 7, files: [uuid(2)], children: [] };
    const root = { type: 'volume', files: [], children: [{ type: 'part', files: [], children: [cover] }] };
    const mets = await metsOf({ suppliedMap: { label: 'Tomo I', root } });
    expect(values(mets, '//*[@LABEL="Tomo I"]/*[@TYPE="volume"]/*[@TYPE="part"]/*/@ORDER')).toEqual(['7']);
    expect(values(mets, '//*[@LABEL="Cubierta"]/*/@FILEID')).toEqual([2, 1, 3].map((at) => `_${uuid(at)}`));
    expect(values(mets, '//*[@LABEL="Tomo I"]//@FILEID')).toHaveLength(OBJECTS.length);
  });
});
