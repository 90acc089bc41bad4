import { posix } from 'node:path';
import { controlFiles } from '../../../domain/control-files';
import { CONTROL_FILES, metsPathOf } from '../../../domain/package/layout';
import { enlarged } from '../../../domain/parents/holdings';
import { parentMets } from '../../../domain/parents/mets';
import { profileNamed } from '../../../domain/profiles';
import { problem, problemsOf, replaced, whole, withChanges } from '../package/findings';
import { METS, NAME, samplePackage, uuid } from '../package/sample';

const modified = '2024-03-01T09:30:00Z';
const ISSUES = ['1923/05/01', '1923/05/15', '1923/Extra 100%25', 'Índice'];

/** `beside` has the METS file of each part. */
async function sampleParent(kind, places) {
  const { description, facts } = await samplePackage();
  const parts = places.map((place, at) => {
    const path = `${place.replace(/[^\w/]/g, '_')}-0010000${at + 3}-0000-4000-8000-000000000000`;
    return { place, path, modified };
  });
  const holdings = enlarged(
    { name: 'Herbario', entries: [], parts: [] },
    [{ kind: 'folder', path: '', modified }],
    parts,
  );
  const payload = { [METS]: parentMets({ ...description, kind, parts }).join('') };
  for (const { path, lines } of controlFiles({ ...holdings, packageName: NAME, profile: facts.profile }))
    payload[path] = [...lines].join('');
  const beside = Object.fromEntries(parts.map(({ path }) => [`${path}/${metsPathOf(posix.basename(path))}`, 'x']));
  return { payload, beside, facts: { ...facts, parent: { kind, key: 'a'.repeat(64) } } };
}

let serial;
beforeAll(async () => void (serial = await sampleParent('serial', ISSUES)));

const problemsWith = (changes, parent = serial) => problemsOf({ ...withChanges(parent, changes), ...parent.beside });

describe('a parent package', () => {
  it.each([
    ['serial', ISSUES],
    ['serial', []],
    ['multivolume', ['Tomo 1', 'Tomo 2']],
  ])('is sound as a %s of %j', async (kind, places) => {
    expect(await problemsWith({}, await sampleParent(kind, places))).toEqual([]);
  });

  it.each([
    ['mets-malformed', 'unclosed tag', '</mets:mets>', ''],
    ['mets-root', 'no title as its LABEL', ' LABEL="Herbario"', ''],
    ['mets-root', 'the attribute OBJID', '<mets:mets ', '$&OBJID="1" '],
    ['mets-header', 'no CREATEDATE', /CREATEDATE="[^"]*"/, ''],
    ['mets-section-forbidden', 'fileSec, which a parent', '<mets:structMap', '<mets:fileSec/>$&'],
    ['mets-section-missing', 'no structMap', whole('mets:structMap'), ''],
    ['mets-section-unreferenced', '_rights', ' _rights"', '"'],
    ['mets-description', 'no descriptive record', /<mets:dmdSec[^]*<\/mets:dmdSec>/, ''],
    ['mets-custody', 'may not have', 'http://www.loc.gov/MARC21/slim', 'http://galan.uc3m.es/~jroble/datos_custodia/'],
    ['mets-rights', 'states no rights', whole('mets:amdSec', ' ID="_rights"'), ''],
    ['mets-administrative', 'no amdSec for the package', whole('mets:amdSec'), ''],
    ['premis-event', 'unknown outcome', '>success<', '>fine<'],
    ['premis-agent', 'does not declare it', /<mets:digiprovMD ID="agent-.*/, ''],
    ['mets-parent-map', 'TYPE is not LOGICAL', 'LOGICAL', 'PHYSICAL'],
    ['mets-parent-map', 'a second structMap', '</mets:mets>', '<mets:structMap ID="m" TYPE="LOGICAL"/>$&'],
    ['mets-parent-map', 'TYPE is not periodical', 'periodical', 'book'],
    ['mets-parent-map', 'TYPE is not YEAR or NUMBER', 'YEAR', 'MONTH'],
    ['mets-parent-map', 'TYPE is not NUMBER', 'NUMBER', 'volume'],
    ['mets-parent-map', 'top div with no DMDID', / DMDID="[^"]*"/, ''],
    ['mets-parent-map', 'a div inside a NUMBER', 'MONTH', 'NUMBER'],
    ['mets-parent-map', 'a NUMBER with no mptr', /<mets:mptr[^>]*>/, ''],
    ['mets-parent-map', 'not the only one', /<mets:mptr[^>]*>/, '$&$&'],
    ['mets-part-wrong', 'points twice', /<mets:mptr[^>]*>/, '$&$&'],
    ['mets-part-wrong', 'has no mptr to ../1923/05/01-', /<mets:mptr[^>]*>/, ''],
    ['mets-part-wrong', 'without LOCTYPE="OTHER"', ' LOCTYPE="OTHER"', ' LOCTYPE="URL"'],
    ['mets-part-wrong', 'under "1924/05/01", which is not in', 'LABEL="1923"', 'LABEL="1924"'],
    ['mets-part-wrong', 'points to /1923', 'href="../', 'href="/'],
  ])('%s: %s', async (code, words, from, to) => {
    expect(await problemsWith({ [METS]: replaced(serial.payload[METS], from, to) })).toContainEqual(
      problem(code, words),
    );
  });

  it('names each of its parts in tab_corp.txt', async () => {
    const path = CONTROL_FILES.correspondence;
    expect(await problemsWith({ [path]: replaced(serial.payload[path], /.*05\/15.*\r\n/, '') })).toEqual([
      problem('mets-part-wrong', `which is not in ${path}`),
    ]);
  });

  it('has no objects', async () => {
    const path = `data/objetos/masteres/a-${uuid(1)}.tif`;
    expect(await problemsWith({ [path]: 'x' })).toContainEqual(problem('package-file-unexpected', path));
  });

  it.each([
    ['serial or multivolume', { parent: { kind: 'album', key: 'a'.repeat(64) } }],
    ['no SHA-256', { parent: { kind: 'serial', key: 'a' } }],
    ['the media-art profile does not have', { profile: profileNamed('media-art') }],
  ])('says what it is in bag-info.txt: %s', async (words, facts) => {
    expect(await problemsWith({}, { ...serial, facts: { ...serial.facts, ...facts } })).toContainEqual(
      problem('package-info-invalid', words),
    );
  });

  it('only warns of a part that is not beside it', async () => {
    expect(await problemsWith({}, { ...serial, beside: {} })).toEqual(
      ISSUES.map(() => problem('part-absent', 'not in this folder', 'warning')),
    );
  });
});
