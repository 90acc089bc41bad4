import { algorithmsNamedBy, isChecksumList } from '../../../domain/checksums/recognise';
import { HEAD_BYTES } from '../../../domain/delivery/entry';
import { pathFromText } from '../../../domain/naming/delivered-path';
import { hash, md5 } from './delivered';

const LINE = `${md5('a')}  a.tif\n`;

it.each([
  [true, 'checksums.txt', LINE],
  [true, 'MD5SUMS', LINE],
  [true, 'checksum.SHA256', `SHA256 (a.tif) = ${hash('sha256', 'a')}`],
  [true, 'a.tif.md5', md5('a')],
  [true, 'a_hash.txt', `${md5('a')}\rMD5`],
  [true, 'a_hash.txt', 'pendiente\rMD5'],
  [true, 'entrega.txt', LINE],
  [true, 'entrega.txt', `what is this\n${LINE}`],
  [true, 'entrega.txt', LINE.repeat(500)],
  [true, 'hashes.txt', `one\ntwo\nthree\n${LINE}`],
  [true, 'md5.txt', LINE.slice(1)],
  [true, 'checksums.txt', 'zzzz  a.tif'],
  [true, 'a.md5', 'nothing readable'],
  [false, 'notes.txt', 'Scanned at 400 dpi.\n'],
  [false, 'notes.txt', `The disc was checked.\nIts first file has this digest:\n${LINE}`],
  [false, 'id.txt', md5('a')],
  [false, 'packed-refs', `${hash('sha1', 'a')} refs/heads/main\n`],
  [false, 'about checksums.txt', 'They were made with md5sum.\n'],
  [false, 'corned_beef_hash.txt', 'Fry the onions.\n'],
  [false, 'B2SUMS', `${hash('blake2b512', 'a')}  a.tif\n`],
  [false, 'firmware.tar.md5', 'boot.img\0\0\0'],
  [false, 'checksums.txt', ''],
  [false, 'page.xml', LINE],
])('says %s of %s (case %#)', (expected, name, content) => {
  expect(isChecksumList(name, Buffer.from(content).subarray(0, HEAD_BYTES))).toBe(expected);
});

it.each([
  [
    ['manifest-sha512.txt', 'a/SHA1SUMS', 'b.tif.sha-256'],
    ['sha1', 'sha256', 'sha512'],
  ],
  [['checksums.txt', 'a_hash.txt', 'sasha1.tif', 'sha512/a.tif'], []],
])('finds the algorithms that %j name', (paths, algorithms) => {
  expect(algorithmsNamedBy(paths.map(pathFromText))).toEqual(algorithms);
});
