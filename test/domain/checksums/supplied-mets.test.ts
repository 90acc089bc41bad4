import { checkMetsChecksums } from '../../../domain/checksums/supplied-mets';
import { pathFromText } from '../../../domain/naming/delivered-path';
import { delivered, md5, verify } from './delivered';

it('warns of a stale CHECKSUM where a list vouches for the file, and holds the work where none does', async () => {
  const tree = { sound: 'a', listed: 'b', unlisted: 'c', 'x.md5': `${md5('b')}  listed` };
  const checksums = ['sound', 'listed', 'unlisted'].map((name) => ({
    path: pathFromText(name),
    algorithm: 'md5' as const,
    digest: md5('a').toUpperCase(),
  }));
  const structure = { path: pathFromText('mets.xml'), pages: [], checksums };

  const result = await checkMetsChecksums(structure, (await verify(tree)).verified, delivered(tree).bytes);

  expect(result.problems).toMatchObject([
    { code: 'mets-checksum-stale', severity: 'warning', path: 'listed' },
    { code: 'mets-checksum-mismatch', severity: 'error', path: 'unlisted', holds: true },
  ]);
  expect([...result.verified]).toEqual([['sound', [{ algorithm: 'md5', list: 'mets.xml' }]]]);
});
