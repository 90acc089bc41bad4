import { controlFiles } from '../../../domain/control-files';
import { CONTROL_FILES } from '../../../domain/package/layout';
import { holdingsIn } from '../../../domain/parents/holdings';
import { profileNamed } from '../../../domain/profiles';

const modified = '2024-03-01T09:30:00Z';
const FIXITY = { size: 3, md5: 'a'.repeat(32), sha256: 'b'.repeat(64) };

function textsOf(holdings) {
  const files = controlFiles({ ...holdings, packageName: 'Faro-uuid', profile: profileNamed('library') });
  const textOf = (wanted: string) => [...files.find(({ path }) => path === wanted).lines].join('');
  return Object.fromEntries(Object.entries(CONTROL_FILES).map(([key, path]) => [key, Buffer.from(textOf(path))]));
}

it('writes a title’s control files again as they were, with the record that lay beside its folder', () => {
  const files = ['registro.xml', '../datos_custodia.xml'].map((path, at) => ({
    ...{ kind: 'file', path, modified, removed: false, ...FIXITY },
    storedPath: `data/metadatos_recibidos/otros/${at}.xml`,
  }));
  const texts = textsOf({ name: 'Faro', entries: [{ kind: 'folder', path: '', modified }, ...files] });

  const holdings = holdingsIn(texts as never, new Map(files.map(({ storedPath }) => [storedPath, FIXITY])));

  expect(holdings.entries.slice(1)).toMatchObject(files);
  expect(textsOf(holdings)).toEqual(texts);
});
