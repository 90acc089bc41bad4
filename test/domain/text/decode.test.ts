import { encode } from 'iconv-lite';
import { decodeText, splitLines } from '../../../domain/text/decode';

describe('decodeText', () => {
  const text = 'filename,title\r\nobra,Año 1901 – 红楼梦 🎨\r\n';

  it.each([
    ['utf-8', false],
    ['utf-8', true],
    ['utf-16le', false],
    ['utf-16le', true],
    ['utf-16be', false],
    ['utf-16be', true],
    ['utf-32le', true],
    ['utf-32be', true],
  ] as const)('reads %s (mark: %s) for certain', (encoding, addBOM) => {
    expect(decodeText(encode(text, encoding, { addBOM }))).toEqual({ text, encoding, guessed: false });
  });

  it.each([
    ['windows-1252', 'Año 1901'],
    ['windows-1252', 'title\n“Informações” – 5 €'],
    ['windows-1252', 'd41d8cd98f00b204e9800998ecf8427e  niño.tif\n'],
    ['windows-1252', 'title\n' + 'Muñoz;Peña;Ibáñez;Ávila;Logroño;A Coruña\n'.repeat(9)],
    ['windows-1250', 'title\nPříliš žluťoučký kůň úpěl ďábelské ódy, to je věta která se používá'],
    ['windows-1251', 'filename,title\nobra,Война и мир'],
    ['shift_jis', 'title\n日本語のタイトルです'],
    ['gb18030', 'filename,title\nobra,中国国家图书馆的数字保存'],
    ['big5', 'filename,title\nobra,中國國家圖書館的數位保存'],
    ['euc-kr', 'filename,title\nobra,국립중앙도서관 디지털 보존'],
  ] as const)('guesses %s for %j', (encoding, legacy) => {
    expect(decodeText(encode(legacy, encoding))).toEqual({ text: legacy, encoding, guessed: true });
  });

  it('keeps the accents of UTF-8 around a letter pasted from Windows-1252', () => {
    const bytes = Buffer.concat([Buffer.from('\uFEFFCanción de Espa'), Buffer.of(0xf1), Buffer.from('a, Ávila')]);
    expect(decodeText(bytes)).toEqual({ text: 'Canción de España, Ávila', encoding: 'utf-8', guessed: true });
  });

  it.each(['', 'a\0b', 'title\nA NUL\0 in a record\0\0\0\0\0\0\0\0'])('does not take %j for UTF-16', (plain) => {
    expect(decodeText(Buffer.from(plain)).text).toBe(plain);
  });
});

it.each([
  ['', []],
  ['a\r\nb\rc\nd', ['a', 'b', 'c', 'd']],
  ['a\n\nb\n', ['a', '', 'b']],
])('splits %j into lines', (text, lines) => expect(splitLines(text)).toEqual(lines));
