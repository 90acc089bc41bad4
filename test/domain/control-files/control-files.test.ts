import fc from 'fast-check';
import { controlFiles, readDelivery } from '../../../domain/control-files';
import { pathFromBytes, pathToBytes } from '../../../domain/naming/delivered-path';
import { profileNamed } from '../../../domain/profiles';

const modified = '2024-03-01T09:30:00Z';
const folder = (path) => ({ kind: 'folder', path, modified });
const file = (path, digit, more) => ({
  kind: 'file',
  path,
  modified,
  size: 1,
  md5: digit.repeat(32),
  removed: false,
  ...more,
});

function write(name, entries, profile = 'library') {
  const files = controlFiles({ name, packageName: 'P', profile: profileNamed(profile), entries });
  return files.map(({ lines }) => [...lines].join(''));
}
const read = (listing, pairs) => readDelivery(Buffer.from(listing), Buffer.from(pairs));
const body = (text) => text.split('\r\n').slice(2, -1);

const ENTRIES = [
  file('registro, "1".mrc', '3', { storedPath: 'data/metadatos_recibidos/marc/r.mrc' }),
  file('masteres/hoja 1.png', '2', {
    storedPath: 'data/objetos/originales/h.png',
    convertedPath: 'data/objetos/masteres/h.tif',
    format: { name: 'PNG', version: '1.0', puid: 'fmt/11' },
  }),
  file('masteres/Thumbs.db', '1', { removed: true }),
  ...['', 'masteres', 'nada'].map(folder),
];
const [LISTING, PAIRS, TREE, FORMATS] = write('Herbario', ENTRIES);

describe('writing', () => {
  it.each([LISTING, PAIRS, TREE, FORMATS])('starts file %# with its encoding and its purpose', (text) => {
    expect(text).toMatch(/^# Codificación: UTF-8\r\n# .+\r\n(.+\r\n)+$/);
  });

  it('lists every folder and file', () => {
    expect(body(LISTING)).toEqual([
      `Herbario,carpeta,0,${modified}`,
      `Herbario/masteres,carpeta,0,${modified}`,
      `Herbario/masteres/Thumbs.db,fichero,1,${modified},NO PRESERVADO. ELIMINADO del SIP.`,
      `Herbario/masteres/hoja 1.png,fichero,1,${modified}`,
      `Herbario/nada,carpeta,0,${modified}`,
      `"Herbario/registro, ""1"".mrc",fichero,1,${modified}`,
    ]);
  });

  it('pairs each with wherever it went', () => {
    expect(body(PAIRS)).toEqual([
      'normativa_PIA,SIPREDI_SGCB_2017',
      'Herbario,P',
      'Herbario,P/data/metadatos_recibidos/marc',
      'Herbario/masteres,P/data/objetos/masteres',
      'Herbario/masteres,P/data/objetos/originales',
      'Herbario/masteres/hoja 1.png,P/data/objetos/originales/h.png',
      'Herbario/masteres/hoja 1.png,P/data/objetos/masteres/h.tif',
      '"Herbario/registro, ""1"".mrc",P/data/metadatos_recibidos/marc/r.mrc',
    ]);
    expect(body(write('Obra', ENTRIES, 'media-art')[1])[0]).toBe('normativa_AIP,AEMA_4.0');
  });

  it('draws the tree', () => {
    expect(body(TREE)).toEqual([
      '.Herbario',
      '|_.masteres',
      `| |_Thumbs.db ${'1'.repeat(32)}`,
      `| \\_hoja 1.png ${'2'.repeat(32)}`,
      '|_.nada',
      `\\_registro, "1".mrc ${'3'.repeat(32)}`,
    ]);
  });

  it("gives each file's format", () => {
    expect(body(FORMATS).slice(0, 2)).toEqual([
      'Herbario/masteres/Thumbs.db,no identificado,,PRONOM,',
      'Herbario/masteres/hoja 1.png,PNG,1.0,PRONOM,fmt/11',
    ]);
  });

  it('starts no field as a spreadsheet formula does', () => {
    expect(body(write('=1+1', [folder('')])[0])).toEqual([`%3D1+1,carpeta,0,${modified}`]);
  });
});

describe('reading', () => {
  const pieces = [...'%#&",\r\n\t .\\=-@é\uFEFF\uFFFE\u2028\u0085😀a', 'e\u0301', '%2E', '%00'].map((text) =>
    Buffer.from(text),
  );
  const name = fc
    .array(
      fc.oneof(
        fc.constantFrom(...pieces),
        fc.integer({ min: 1, max: 255 }).map((byte) => Buffer.of(byte)),
      ),
      { minLength: 1, maxLength: 6 },
    )
    .map((parts) => Buffer.concat(parts))
    .filter((bytes) => !bytes.includes('/') && !/^\.\.?$/.test(bytes.toString()));
  const time = fc.constantFrom(
    modified,
    '1969-12-31T23:59:59.999999999Z',
    '2038-01-19T03:14:08.5Z',
    '+010000-01-01T00:00:00Z',
  );
  const files = fc.uniqueArray(fc.tuple(name, time, fc.nat(2 ** 40)), { selector: ([bytes]) => bytes.toString('hex') });

  it('gives back the bytes of every name, with its size and time', () => {
    const roundTrip = (work, inner, generated) => {
      const top = pathFromBytes(inner);
      const entries = generated.map(([bytes, modified, size], at) =>
        file(`${top}/${pathFromBytes(bytes)}`, '0', { modified, size, storedPath: `data/objetos/${at}` }),
      );
      const [listing, pairs] = write(pathFromBytes(work), [folder(''), folder(top), ...entries]);
      const delivery = read(listing, pairs);

      expect(pathToBytes(delivery.name)).toEqual(work);
      expect(delivery.entries).toHaveLength(generated.length + 2);
      generated.forEach(([bytes, modified, size], at) => {
        const entry = delivery.entries.find(({ storedPath }) => storedPath === `data/objetos/${at}`);
        expect(pathToBytes(entry.path)).toEqual(Buffer.concat([inner, Buffer.from('/'), bytes]));
        expect(entry).toMatchObject({ modified, size });
      });
    };
    fc.assert(fc.property(name, name, files, roundTrip), { seed: 1901, numRuns: 300 });
  });

  it('tells the delivered bytes from the converted ones, and knows what was removed', () => {
    expect(read(LISTING, PAIRS).entries.slice(2, 5)).toMatchObject([
      { path: 'masteres/Thumbs.db', removed: true },
      { storedPath: 'data/objetos/originales/h.png', convertedPath: 'data/objetos/masteres/h.tif' },
      { kind: 'folder', path: 'nada' },
    ]);
  });

  it('reads files that an editor gave a byte-order mark and bare line feeds', () => {
    const resaved = (text) => `\uFEFF${text.replaceAll('\r\n', '\n')}\n`;
    expect(read(resaved(LISTING), resaved(PAIRS))).toEqual(read(LISTING, PAIRS));
  });

  it.each([
    ['Herbario/nada', 'Herbario/..', /Line 7 of .*listado.txt.*leaves its folder/],
    ['Herbario/nada', 'Herbario/%2E%2E', /leaves its folder/],
    ['Herbario/nada', '/nada', /leaves its folder/],
    ['Herbario/nada', 'Herbario/a%00', /leaves its folder/],
    ['Herbario/nada', 'Herbario/100%', /not written with %XX/],
    ['Herbario/nada', 'Herbario/masteres', /listed twice/],
    ['Herbario/nada', 'Herbario/a/b', /folder is not listed before/],
    ['nada,carpeta', 'nada,enlace', /neither a folder nor a file/],
    ['fichero,1', 'fichero,-1', /not a size/],
    [modified, '01/03/2024', /not a time/],
    ['.mrc"', '.mrc', /Quote/],
    [/Herbario[^]*/, '', /lists nothing/],
  ])('refuses a listing with %s as %s', (from, to, message) => {
    expect(() => read(LISTING.replace(from, to), PAIRS)).toThrow(message);
  });

  it.each([
    ['P/data/objetos/originales/h.png', 'P/data/../../h.png', /leaves its folder/],
    ['P/data/objetos/originales/h.png', 'P/bagit.txt', /not in the package's payload/],
    ['hoja 1.png', 'Thumbs.db', /listed as removed/],
  ])('refuses a pair with %s as %s', (from, to, message) => {
    expect(() => read(LISTING, PAIRS.replace(from, to))).toThrow(message);
  });
});
