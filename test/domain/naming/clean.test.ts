import fc from 'fast-check';
import { cleanFileName } from '../../../domain/naming/clean';
import { pathFromBytes, pathFromText, pathToBytes, pathToText } from '../../../domain/naming/delivered-path';
import { naturalOrder } from '../../../domain/naming/natural-order';

it.each([
  ['Año 1901.TIF', 'Ano_1901.tif'],
  ['An\u0303o.tif', 'Ano.tif'],
  ['v1.2 final.pdf', 'v1_2_final.pdf'],
  ['.hidden', '_hidden'],
  ['trailing.txt. ', 'trailing.txt'],
  ['100% R&D;.txt', '100__R_D_.txt'],
  ['Icon\r', 'Icon_'],
  ['档案.tif', '__.tif'],
  ['nul.txt', 'nul_.txt'],
  [`${'a'.repeat(200)}.tiff`, `${'a'.repeat(123)}.tiff`],
])('cleans %j', (delivered, clean) => expect(cleanFileName(pathFromText(delivered))).toBe(clean));

it('keeps the very bytes of any name, in a form that is safe in XML and in the database', () => {
  fc.assert(
    fc.property(fc.uint8Array({ min: 1 }), (bytes) => {
      const path = pathFromBytes(bytes);
      expect(pathToBytes(path)).toEqual(Buffer.from(bytes));
      expect(path).not.toMatch(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/u);
    }),
    { seed: 1, numRuns: 300 },
  );
});

it('shows a name as it was typed, unless it is not text', () => {
  expect(pathToText(pathFromText('100%\r'))).toBe('100%\r');
  expect(pathToText(pathFromBytes(Buffer.from('a\xF1o', 'latin1')))).toBe('a%F1o');
});

it('orders names as a reader would', () => {
  const ordered = ['p1', 'p2', 'p10', 'p10a', 'p100'];
  expect(ordered.toReversed().sort(naturalOrder)).toEqual(ordered);
});
