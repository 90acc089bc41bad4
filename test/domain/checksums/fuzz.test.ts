import fc from 'fast-check';
import { parseManifest } from '../../../domain/bagit/manifest';
import { md5, verify } from './delivered';

const piece = fc.oneof(
  { weight: 1, arbitrary: fc.uint8Array({ maxLength: 6 }) },
  {
    weight: 6,
    arbitrary: fc
      .constantFrom(
        ...[
          md5('a'),
          `\n${md5('b')}  `,
          `\n${md5('a')}  data/`,
          '\nMD5 (',
          `) = ${md5('a')}`,
          'MD5',
          'a',
          'obra',
          'C:',
        ],
        ...['BagIt-Version: 1.0\nTag-File-Character-Encoding: ', 'UTF-16', 'latin1', 'constructor', 'Payload-Oxum: '],
        ...[
          '\n',
          '\r',
          '\t',
          ' ',
          '*',
          '\\',
          '/',
          '..',
          '%',
          '%0A',
          '%25',
          '\0',
          '1.1',
          'u - ',
          '\xFF\xFE',
          '\xEF\xBF\xBE',
        ],
      )
      .map((text) => Buffer.from(text, 'latin1')),
  },
);
const content = fc.array(piece, { maxLength: 12 }).map((pieces) => Buffer.concat(pieces));

const NAMES = ['bagit.txt', 'bag-info.txt', 'fetch.txt', 'manifest-md5.txt', 'tagmanifest-md5.txt'];
const LISTS = ['data/checksums.txt', 'data/a.md5', 'data/obra_hash.txt', '.md5'];

it('answers any bytes in a list or a tag file with printable problems, never an exception', async () => {
  const files = fc.record(Object.fromEntries([...NAMES, ...LISTS].map((name) => [name, content])), {
    requiredKeys: [],
  });
  await fc.assert(
    fc.asyncProperty(files, content, async (tree, manifest) => {
      const { problems } = await verify({ ...tree, 'data/a': 'a' });
      for (const { code, message } of [...problems, ...parseManifest(manifest, 'md5').problems]) {
        expect(code).toMatch(/^[a-z-]+$/);
        expect(message).toMatch(/^[^\0\uFFFE]+\.$/);
      }
    }),
    { seed: 8493, numRuns: 500 },
  );
});
