import { readCaptureNote } from '../../../domain/delivery/capture-note';
import { fingerprintOf } from '../../../domain/delivery/fingerprint';
import { isLitter } from '../../../domain/delivery/litter';
import { pathFromText } from '../../../domain/naming/delivered-path';

it.each([
  ['tiff/THUMBS.DB', true],
  ['._a.tif', true],
  ['__MACOSX/tiff/a.tif', true],
  ['~$informe.docx', true],
  ['$RECYCLE.BIN/S-1/a', true],
  ['.hidden', false],
  ['thumbs/a.jpg', false],
])('takes %s for litter: %s', (path, expected) => expect(isLitter(pathFromText(path))).toBe(expected));

it('fingerprints a work by its depositor, its name, and its files’ names and bytes, litter aside', () => {
  const print = (files: object, name = 'work', depositor = 1) =>
    fingerprintOf(
      depositor,
      pathFromText(name),
      Object.entries(files).map(([path, sha256]) => ({ path: pathFromText(path), sha256 })),
    );
  const files = { a: '1', b: '2' };
  expect(print({ b: '2', '.DS_Store': '3', a: '1' })).toBe(print(files));
  const others = [
    print(files, 'Work'),
    print(files, 'work', 2),
    print({ a: '2', b: '1' }),
    print({ ...files, empty: undefined }),
  ];
  expect(new Set([print(files), ...others]).size).toBe(5);
});

describe('a capture note', () => {
  const lines = ['Escáner A2', 'Captura 3, Retoque 1', 'Operadora', 'Taller de digitalización'];

  it.each([
    ['UTF-8', Buffer.from(lines.join('\n'))],
    ['Windows-1252 with CRLF', Buffer.from(`${lines.join('\r\n')}\r\n`, 'latin1')],
    ['UTF-16 with empty lines', Buffer.from(`\uFEFF${lines.join('\r\n\r\n')}`, 'utf16le')],
  ])('is read in %s', (_, bytes) => {
    const note = readCaptureNote(bytes);
    expect(note).toMatchObject({ type: 'capture', device: 'Escáner A2' });
    expect(note.agents.map(({ type, name }) => `${type} ${name}`)).toEqual([
      'software Captura 3',
      'software Retoque 1',
      'person Operadora',
      'organization Taller de digitalización',
    ]);
  });

  it('tells of a creation when it has no device, and of nothing when lines are missing', () => {
    expect(readCaptureNote(Buffer.from(lines.slice(1).join('\n')))).toMatchObject({
      type: 'creation',
      device: undefined,
    });
    expect(readCaptureNote(Buffer.from(lines[0]))).toBeUndefined();
  });
});
