import fc from 'fast-check';
import { parseManifest } from '../../domain/bagit/manifest';
import { validateBag } from '../../domain/bagit/validate';
import { tagFiles } from '../../domain/bagit/write';
import { controlFiles, readDelivery } from '../../domain/control-files';
import { afterMigration } from '../../domain/control-files/follow';
import { rowsOf } from '../../domain/control-files/rows';
import { Failure } from '../../domain/failures';
import { readRegister, writeRegister } from '../../domain/ledger/register-file';
import { eventLine, readSegment, writeSegment } from '../../domain/ledger/segment';
import { isError } from '../../domain/problem';
import { profileNamed } from '../../domain/profiles';
import { readIso2709 } from '../../domain/records/marc/iso2709';
import { parseQuery } from '../../domain/search/parse';
import { fuzz, spoilt } from '../support/fuzz';
import { marcBook, marcHoldings } from '../support/marc';
import { delivered, hash, md5, verify } from './checksums/delivered';

function refusalOf(read: () => unknown) {
  try {
    read();
    return [];
  } catch (thrown) {
    if (thrown instanceof Failure) return [thrown];
    throw thrown;
  }
}

/** The same files, with one of them spoilt. */
const withOneSpoilt = (files: Record<string, Buffer | string>, marks: string[], longest?: number) =>
  fc.oneof(
    ...Object.keys(files).map((name) =>
      spoilt([files[name]], marks, longest).map((bytes) => ({ ...files, [name]: bytes })),
    ),
  );

describe('spoilt and random input gets a clear error or none, and nothing hangs', () => {
  const records = (['utf-8', 'marc-8', 'latin-1'] as const).map((encoding) =>
    Buffer.concat([marcBook('Año de la cigüeña$bcrónica', { encoding }), marcHoldings('B-1', 'M-BN', { encoding })]),
  );
  const escapes = ['\x1B', '\x1B$1', '\x1B(N', '\x1B)Q', '\x1Bb', '\x1Bs', '\xE2', '&#x', '&#xD800;', '&#x110000;'];
  fuzz('ISO 2709', spoilt(records, ['\x1D', '\x1E', '\x1F', '99999', '00000', '<', ...escapes]), (bytes) =>
    refusalOf(() => {
      const xml = JSON.stringify(readIso2709(bytes));
      expect(xml).not.toMatch(/\\u(00[01]|d[89a-f])|\uFFFE|\uFFFF/);
    }),
  );

  const lists = [
    `${md5('a')}  a.tif\n${md5('b')} *sub/año.tif\n`,
    `# made by hand\r\nMD5 (a.tif) = ${md5('a')}\r\nSHA256 (sub\\año.tif) = ${hash('sha256', 'b')}\r\n`,
    `\\${hash('sha1', 'a')}  ./a.tif\nSHA1\n`,
    Buffer.from(`\uFEFF${md5('a').toUpperCase()}\ta.tif\r\n`, 'utf16le'),
  ];
  fuzz('checksum lists', spoilt(lists, ['MD5 (', ') = ', '#', ';', 'C:', md5('a')]), async (list) =>
    (await verify({ 'a.tif': 'a', 'sub/año.tif': 'b', 'checksums.md5': list })).problems.filter(isError),
  );

  const payload = { 'data/a.tif': 'a', 'data/sub/b 1.tif': 'b' };
  const tags = tagFiles(delivered(payload).files, [['Source-Organization', 'Archivo de la Peña']]);
  const bag = {
    ...Object.fromEntries(tags.map(({ path, content }) => [path, content])),
    'fetch.txt': 'https://example.org/a 1 data/a.tif\n',
  };
  const bagMarks = ['%0A', '%25', 'data/', '\n ', 'UTF-16', 'Payload-Oxum: ', '1e999', '~'];
  fuzz('bag files', withOneSpoilt(bag, bagMarks), async (files) => {
    for (const { path } of parseManifest(Buffer.from(files['manifest-md5.txt']), 'md5').entries)
      expect(path).not.toMatch(/^\/|(^|\/)\.\.(\/|$)/);
    return (await validateBag(delivered({ ...payload, ...files }))).problems.filter(isError);
  });

  const file = { kind: 'file', modified: '2024-03-01T09:30:00Z', size: 1, md5: md5('a'), removed: false };
  const entries = [
    ...['', 'sub'].map((path) => ({ kind: 'folder', path, modified: file.modified })),
    { ...file, path: 'a, "%E9".png', storedPath: 'data/objetos/a.png', convertedPath: 'data/objetos/a.tif' },
    { ...file, path: 'sub/año.tif', storedPath: 'data/objetos/b.tif' },
    { ...file, path: 'sub/Thumbs.db', removed: true },
  ];
  const [listing, pairs] = controlFiles({
    name: 'obra',
    packageName: 'P',
    profile: profileNamed('library'),
    entries,
  }).map(({ lines }) => [...lines].join(''));
  const moves = '# UTF-8\r\n# M01\r\nnorm,norm\r\nP/data/objetos/b.tif,P/data/objetos/originales/b.tif\r\n';
  // Shorter runs, since csv-parse builds an error, at some 30 µs, for every row that is not as wide as the first.
  const controlled = withOneSpoilt({ listing, pairs, moves }, ['%2E%2E', '%2F', '/../', '""', 'obra/'], 30_000);
  fuzz('control files', controlled, (files) =>
    refusalOf(() => {
      const first = readDelivery(Buffer.from(files.listing), Buffer.from(files.pairs));
      for (const { path, storedPath } of afterMigration(first, rowsOf('M01', Buffer.from(files.moves))).entries)
        expect([path, storedPath].join('/')).not.toMatch(/(^|\/)\.\.(\/|$)|\0/);
    }),
  );

  const queries = [
    'title:(quijote OR "novelas ejemplares") AND NOT language:spa',
    'fecha:1850..1900-12-31 Y cervant* NO «año nuevo» 東京',
    'file:00100001-0000-4000-8000-000000000001 digitized:..1936-07',
  ];
  const operators = ['(', ')', ' AND ', ' OR ', 'NOT ', 'date:', 'language:', '0000', '\xC2\xAB', '\xCC\x81'];
  fuzz('queries', spoilt(queries, operators, 400), (bytes) => refusalOf(() => parseQuery(bytes.toString())));

  // These two readers only say that a file is damaged. So what they accept must be what was written.
  const DAMAGED = [{ code: 'damaged', message: 'It is damaged.' }];
  const id = '00100001-0000-4000-8000-000000000001';
  const event = {
    position: 1,
    id,
    type: 'creation',
    dateTime: file.modified,
    outcome: 'success',
    detail: 'ñ',
    agents: [],
  };
  const heading = { number: 1, previous: null, sealedAt: file.modified, complete: 1 };
  const segment = writeSegment(id, heading, [eventLine(event)]);
  fuzz('segments of the event log', fc.oneof(spoilt([segment], ['{', '[']), fc.constant(segment)), (bytes) => {
    const read = readSegment(id, 1, bytes);
    expect(read?.events).toEqual(bytes.equals(segment) ? [event] : undefined);
    return read ? [] : DAMAGED;
  });

  const rows = [{ number: 1, name: 'Archivo de la Peña', contacts: [] }];
  fuzz('registers', spoilt([writeRegister(rows)], ['{', '[', '\n  ']), (bytes) => {
    const read = readRegister(bytes);
    expect(read ?? rows).toEqual(rows);
    return read ? [] : DAMAGED;
  });
});
