import { cpSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bagInfoOf } from '../../../domain/package/bag-info';
import { fixityOf } from '../../../infra/bytes/digester';
import { validateFolder } from '../../../infra/packages/validate';
import { bagged, METS, mods, NAME, samplePackage, uuid } from '../../domain/package/sample';
import { scratchFolder, writeTree } from '../../support/folders';
import { describeWith, schemas } from '../../support/requirements';

const MASTER = `data/objetos/masteres/hoja_1-${uuid(1)}.tif`;
const onDisc = (files) => writeTree(join(scratchFolder(), NAME), files);
const found = ({ problems }) => problems.map(({ severity, code }) => `${severity} ${code}`);

it('holds an ordinary bag to BagIt alone', async () => {
  const verdict = await validateFolder(onDisc(bagged({ 'data/a b.txt': 'a' }, [])));
  expect(verdict).toEqual({ problems: [], isPackage: false, schemaCheck: 'not performed' });
});

it('says that there is no such folder', async () => {
  const { problems } = await validateFolder(join(scratchFolder(), 'gone'));
  expect(problems).toMatchObject([{ severity: 'error', message: expect.stringMatching(/nothing at .*gone/) }]);
});

it('passes a package, also when it is reached by a link', async () => {
  const link = join(scratchFolder(), 'latest');
  symlinkSync(onDisc((await samplePackage()).files), link);
  expect(await validateFolder(link)).toEqual({ problems: [], isPackage: true, schemaCheck: 'not performed' });
});

it('reports a damaged file once, and trusts digests that it is given', async () => {
  const { files } = await samplePackage();
  const folder = onDisc({ ...files, [MASTER]: files[MASTER].toUpperCase() });
  expect((await validateFolder(folder)).problems).toMatchObject([{ code: 'checksum-mismatch', path: MASTER }]);
  const knownDigests = new Map([[MASTER, fixityOf(files[MASTER])]]);
  expect(found(await validateFolder(folder, { knownDigests }))).toEqual([]);
});

it('catches a file that was altered together with its manifests', async () => {
  const { payload, facts } = await samplePackage();
  const folder = onDisc(bagged({ ...payload, [MASTER]: payload[MASTER].toUpperCase() }, bagInfoOf(facts)));
  expect(found(await validateFolder(folder))).toEqual([
    'error control-tree-wrong',
    'error premis-fixity',
    'error premis-fixity',
  ]);
});

it('stops when it is cancelled', async () => {
  const folder = onDisc((await samplePackage()).files);
  await expect(validateFolder(folder, { signal: AbortSignal.abort(new Error('Enough')) })).rejects.toThrow('Enough');
});

it('refuses a folder of schemas that cannot be used', async () => {
  const folder = onDisc((await samplePackage()).files);
  const empty = scratchFolder();
  await expect(validateFolder(folder, { schemas: empty })).rejects.toThrow(
    `${empty} cannot be used: it has no aip.xsd`,
  );
  for (const name of ['aip.xsd', 'catalog.xml']) writeFileSync(join(empty, name), '<html/>');
  await expect(validateFolder(folder, { schemas: empty })).rejects.toMatchObject({ code: 'schemas-unusable' });
});

describeWith(['schemas'], 'with the XML schemas', () => {
  const invalid = [mods('<nonsense/>\n<more/>')];
  const lineOf = (text, word) => text.split('\n').findIndex((line) => line.includes(word)) + 1;

  it.each(['library', 'media-art'])('passes a package of the %s profile', async (profile) => {
    const verdict = await validateFolder(onDisc((await samplePackage({ profile })).files), { schemas: schemas() });
    expect(verdict).toEqual({ problems: [], isPackage: true, schemaCheck: 'performed' });
  });

  it('finds them in a folder with spaces in its name', async () => {
    const copy = join(scratchFolder(), 'mis esquemas ñ');
    cpSync(schemas(), copy, { recursive: true });
    expect(found(await validateFolder(onDisc((await samplePackage()).files), { schemas: copy }))).toEqual([]);
  });

  it('only warns of a supplied record, and still finds an error of our own after it', async () => {
    const { payload, facts } = await samplePackage({ descriptive: invalid });
    const mets = payload[METS].replace(/imageWidth>4/, 'imageWidth>wide');
    const folder = onDisc(bagged({ ...payload, [METS]: mets }, bagInfoOf(facts)));
    expect((await validateFolder(folder, { schemas: schemas() })).problems).toMatchObject([
      { severity: 'error', code: 'mets-schema', message: expect.stringContaining(`line ${lineOf(mets, '>wide')}:`) },
      { severity: 'warning', message: expect.stringContaining(`line ${lineOf(mets, 'nonsense')}:`) },
    ]);
  });

  it('fails the same record when Legajo wrote it', async () => {
    const { files } = await samplePackage({ descriptive: [{ ...invalid[0], supplied: false }] });
    expect(found(await validateFolder(onDisc(files), { schemas: schemas() }))).toEqual(['error mets-schema']);
  });

  it('does not claim to have checked a METS that is not well-formed', async () => {
    const { payload, facts } = await samplePackage();
    const folder = onDisc(bagged({ ...payload, [METS]: payload[METS].slice(0, 9000) }, bagInfoOf(facts)));
    const verdict = await validateFolder(folder, { schemas: schemas() });
    expect([found(verdict), verdict.schemaCheck]).toEqual([['error mets-malformed'], 'not performed']);
  });
});
