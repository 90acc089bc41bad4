import { hash } from 'node:crypto';
import { checkDigestsOfRecords } from '../../../domain/checksums/supplied-premis';
import { dc, described } from './delivered';

const [PATH, CONTENT] = ['masteres/uno.txt', 'The first leaf.'];
const MD5 = hash('md5', CONTENT);
const WRONG = '0'.repeat(32);

const level = (number: number, algorithm: string, digest: string) =>
  `<objectCharacteristics><compositionLevel>${number}</compositionLevel><fixity><messageDigestAlgorithm>${algorithm}` +
  `</messageDigestAlgorithm><messageDigest>${digest}</messageDigest></fixity></objectCharacteristics>`;

async function checked(characteristics: string, { type = 'file', byLists = new Map() } = {}) {
  const premis =
    `<object xmlns="info:lc/xmlns/premis-v2" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:type="${type}">` +
    `${characteristics}<originalName>C:\\scans\\uno.txt</originalName></object>`;
  const work = await described(
    { 'dc.xml': dc('Work'), [PATH]: CONTENT, 'premis.xml': premis },
    { content: { objects: [PATH], masters: [PATH] } },
  );
  const digests = async (wanted) =>
    wanted.map(({ algorithms }) => Object.fromEntries(algorithms.map((name) => [name, hash(name, CONTENT)])));
  const { problems, verified } = await checkDigestsOfRecords(work, byLists, { digests } as never);
  return { problems, verified: [...verified.values()].flat() };
}

describe('a digest in supplied PREMIS', () => {
  it.each([
    ['md5', level(0, 'MD5', MD5.toUpperCase())],
    ['sha1', level(0, 'SHA-1', hash('sha1', CONTENT, 'base64'))],
    [
      'sha512',
      level(0, 'http://id.loc.gov/vocabulary/preservation/cryptographicHashFunctions/sha512', hash('sha512', CONTENT)),
    ],
    ['md5', level(0, 'MD5', WRONG) + level(1, 'MD5', MD5)],
  ])('is verified by %s', async (algorithm, characteristics) => {
    expect(await checked(characteristics)).toEqual({ problems: [], verified: [{ algorithm, list: 'premis.xml' }] });
  });

  it('holds the work if it does not match, unless a list vouches for the file', async () => {
    expect(await checked(level(0, 'MD5', WRONG))).toMatchObject({
      problems: [{ code: 'premis-digest-mismatch', holds: true, path: PATH, message: expect.stringContaining(MD5) }],
      verified: [],
    });
    const byLists = new Map([[PATH, [{ algorithm: 'md5', list: 'sumas.md5' }]]]);
    expect((await checked(level(0, 'MD5', WRONG), { byLists })).problems).toMatchObject([
      { code: 'premis-digest-stale', severity: 'warning' },
    ]);
  });

  it.each([level(0, 'CRC32', '8a9136aa'), level(0, 'MD5', 'pending')])('warns if it cannot be checked', async (xml) => {
    expect(await checked(xml)).toMatchObject({ problems: [{ code: 'premis-digest-unverified' }], verified: [] });
  });

  it('is not held against the file if it is of a stream inside it', async () => {
    expect(await checked(level(0, 'MD5', WRONG), { type: 'bitstream' })).toEqual({ problems: [], verified: [] });
  });
});
