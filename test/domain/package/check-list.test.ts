import { checkListText, readCheckList } from '../../../domain/package/check-list';

const ROWS = [
  { manifestMd5: 'a'.repeat(32), path: 'fondo/1/a' },
  { manifestMd5: 'b'.repeat(32), path: 'fondo/1/b' },
];

it('writes the same bytes in any order, and reads them back', () => {
  const text = checkListText(ROWS.toReversed());
  expect(text).toBe(`${'a'.repeat(32)} fondo/1/a\n${'b'.repeat(32)} fondo/1/b\n`);
  expect(readCheckList(text)).toEqual(ROWS);
  expect(readCheckList(`\uFEFF${text.replaceAll('\n', '\r\n')}`)).toEqual(ROWS);
});

it('names a line that cannot be read', () => {
  expect(() => readCheckList(`${checkListText(ROWS)}abc fondo/1/c\n`)).toThrow('Line 3 of CHECK/data/check_aip.txt');
});
