import fc from 'fast-check';
import { pathFromText } from '../../../domain/naming/delivered-path';
import { newPackageId } from '../../../domain/package/identifiers';
import { profileNamed } from '../../../domain/profiles';
import { arrange } from '../../../domain/sip/arrange';
import { storedPathOf } from '../../../domain/sip/placement';
import { sortByPlace } from '../../../domain/sip/sort';

const packageId = newPackageId(1, 1);
const CONTENT = { mrc: 'iso2709', alto: 'ocr', md5: 'checksums' };

/** Each delivered path's placement. A file's extension stands for what its first bytes would say. */
function sipOf(
  paths: string[],
  { profile = 'library', pages = [], name = 'work', folderNames = {}, isBag = false, layout = undefined } = {},
) {
  const unsorted = paths.map((path) => ({
    path: pathFromText(path),
    size: 1,
    content: CONTENT[path.split('.').at(-1)] ?? 'other',
  }));
  const files = sortByPlace(unsorted, { folderNames, isBag, layout });
  const { placements } = arrange({ name: pathFromText(name), packageId, profile: profileNamed(profile), files, pages });
  return Object.fromEntries(paths.map((path) => [path, placements.get(pathFromText(path))]));
}

const pathsOf = (...given: Parameters<typeof sipOf>) => Object.values(sipOf(...given)).map(({ path }) => path);

describe('sorting', () => {
  it.each([
    ['MÁSTERES/tomo 1/a.tif', 'masteres/tomo_1/a.tif'],
    ['Access/b.JPG', 'derivados/jpeg/b.jpg'],
    ['jpegs/b.jpg', 'derivados/jpeg/b.jpg'],
    ['OCR/b.xml', 'derivados/alto/b.xml'],
    ['b.alto', 'derivados/alto/b.alto'],
    ['loose.pdf', 'derivados/pdf/loose.pdf'],
    ['thumbs/b.jpg', 'miniaturas/b.jpg'],
    ['RAW/b.cr2', 'raws/b.cr2'],
    ['Subtítulos/b.srt', 'subtitulos/b.srt'],
    ['control/b.tif', 'control/b.tif'],
    ['tiff/obra_cartaColor.tif', 'masteres/carta_color/obra_cartaColor.tif'],
    ['registro.mrc', 'metadatos_recibidos/marc21/registro.mrc'],
    ['metadatos/notas.doc', 'metadatos_recibidos/otros/notas.doc'],
    ['tiff/sums.md5', 'metadatos_recibidos/checksums/sums.md5'],
    ['tiff/master_mdcapt.txt', 'masteres/master_mdcapt.txt'],
    ['unknown/b.wav', 'masteres/unknown/b.wav'],
  ])('puts %s in %s', (delivered, placed) =>
    expect(sipOf(['tiff/master.tif', delivered])[delivered].path).toBe(placed),
  );

  it('has no folder for each format in the media-art profile', () => {
    expect(pathsOf(['a.tif', 'jpg/a.jpg'], { profile: 'media-art' })).toEqual(['masteres/a.tif', 'derivados/a.jpg']);
  });

  it('makes masters of the derivatives, OCR aside, in a work that would have none', () => {
    expect(pathsOf(['pdf/a.pdf', 'alto/a.xml'])).toEqual(['masteres/a.pdf', 'derivados/alto/a.xml']);
  });

  it('knows a depositor’s own folder names, and takes a bag’s payload for the work', () => {
    expect(
      pathsOf(['data/a.tif', 'data/Difusión/a.png', 'bagit.txt'], {
        isBag: true,
        folderNames: { difusion: 'thumbnail' },
      }),
    ).toEqual(['masteres/a.tif', 'miniaturas/a.png', 'metadatos_recibidos/bagit/bagit.txt']);
  });
});

describe('pages', () => {
  const groupsOf = (...given: Parameters<typeof sipOf>) => Object.values(sipOf(...given)).map(({ groupId }) => groupId);

  it('pairs by the whole stem, never by a prefix', () => {
    const sip = sipOf(['abc.tif', 'abc_1.tif', 'abc_1.jpg', 'abc.jpg']);
    expect([sip['abc.jpg'].sourceId, sip['abc_1.jpg'].sourceId]).toEqual([sip['abc.tif'].id, sip['abc_1.tif'].id]);
  });

  it('follows natural order, unless a supplied METS gives the order and the pairs', () => {
    const paths = ['p10.tif', 'p2.tif', 'web/x.png'];
    expect(groupsOf(paths)).toEqual(['page_2', 'page_1', 'page_3']);
    expect(groupsOf(paths, { pages: [['p10.tif', 'web/x.png'], ['p2.tif']] })).toEqual(['page_1', 'page_2', 'page_1']);
  });

  it('knows the two sides of one sheet, and gives a lone image no sequence', () => {
    expect(groupsOf(['fotoRV.tif', 'fotoAN.tif'])).toEqual(['cara_2', 'cara_1']);
    expect(sipOf(['foto.webp'])['foto.webp']).toMatchObject({ groupId: 'cara_1', sequence: undefined });
  });
});

describe('names', () => {
  it.each([
    [
      ['a b.tif', 'a_b.tif'],
      ['a_b_2.tif', 'a_b.tif'],
    ],
    [
      ['A.tif', 'a.tif'],
      ['A.tif', 'a_2.tif'],
    ],
    [
      ['档案.tif', '文件.tif'],
      ['__.tif', '___2.tif'],
    ],
    [
      ['caf\u00E9.tif', 'cafe\u0301.tif'],
      ['cafe.tif', 'cafe_2.tif'],
    ],
  ])('keeps %j apart', (delivered, clean) =>
    expect(pathsOf(delivered)).toEqual(clean.map((name) => `masteres/${name}`)),
  );

  it('gives a master and its derivative the same number', () => {
    expect(pathsOf(['a_b.tif', 'a b.tif', 'a b.jpg'])).toEqual([
      'masteres/a_b.tif',
      'masteres/a_b_2.tif',
      'derivados/jpeg/a_b_2.jpg',
    ]);
  });

  it('keeps a derivative apart from its master where a long path leaves no room for their folders', () => {
    const delivered = ['derivados', 'masteres'].map((folder) => `${'x'.repeat(200)}/${folder}/a.jpg`);
    const paths = pathsOf(delivered, { profile: 'media-art', layout: 'installation', name: 'w'.repeat(80) });
    expect(paths.map((path) => path.replace(/^x+\//, ''))).toEqual(['a_2.jpg', 'a.jpg']);
  });

  it('keeps every name clean, distinct and within the limits', () => {
    const name = fc.oneof(
      fc.constantFrom('a', 'A', 'a b', 'a_b', 'a_2', 'ñ', 'jpeg', 'carta_color', 'x'.repeat(200)),
      fc.stringMatching(/^[a-c. %é]{1,4}$/).map((text) => `n${text}`),
    );
    const path = fc
      .tuple(fc.array(name, { minLength: 1, maxLength: 4 }), fc.constantFrom('.tif', '.TIF', '.jpg', '.mrc', ''))
      .map(([names, extension]) => names.join('/') + extension);
    fc.assert(
      fc.property(fc.uniqueArray(path, { maxLength: 12 }), fc.constantFrom('w', 'w'.repeat(80)), (paths, work) => {
        const placements = Object.values(sipOf(paths, { name: work }));
        expect(new Set(placements.map(({ path }) => path.toLowerCase())).size).toBe(paths.length);
        for (const placement of placements) {
          expect(placement.path).toMatch(/^([\w-]{1,128}\/)+[\w-]+(\.[a-z0-9]+)?$/);
          expect(`${work}/${placement.path}`.length).toBeLessThanOrEqual(172);
          expect(`${work}-${packageId}/${storedPathOf(placement, `${work}-${packageId}`)}`.length).toBeLessThanOrEqual(
            259,
          );
        }
      }),
      { seed: 172, numRuns: 300 },
    );
  });
});
