import { fingerprintOf } from '../../../domain/delivery/fingerprint';
import { fixityOf } from '../../../infra/bytes/digester';
import { readPackage } from '../../../infra/packages/read';
import { dublinCore, ID, METS, NAME, opener, samplePackage } from '../../domain/package/sample';

const PATH = `fondo/2025/${NAME}`;
const AWKWARD = ` R&D;  <b>"Año"</b>\r\n😀 `;
const byPath = (one, other) => (one.path < other.path ? -1 : 1);

async function eventsOf(recovered) {
  const events = [];
  for await (const batch of recovered.events()) events.push(...batch);
  return events;
}

it.each([
  ['library', 65_536],
  ['media-art', 7],
])('gives back all that was written for %s, in chunks of %d bytes', async (profile, chunkBytes) => {
  const options = { profile, title: AWKWARD, text: AWKWARD, work: '=100% a\rb' };
  const { description, entries, payload, files } = await samplePackage(options);
  const recovered = await readPackage(PATH, opener(files, chunkBytes));

  expect(recovered.record).toEqual({
    id: ID,
    path: PATH,
    title: AWKWARD,
    deliveredName: '=100%25 a%0Db',
    profile,
    plan: `${profile} v1`,
    depositorId: 1,
    deposit: '2025-7',
    version: 1,
    fileCount: Object.keys(payload).length,
    bytes: Buffer.byteLength(Object.values(payload).join('')),
    fingerprint: fingerprintOf(1, '=100%25 a%0Db', entries),
    manifestMd5: fixityOf(files['manifest-md5.txt']).md5,
    createdAt: new Date(description.createdAt),
  });
  expect(recovered.metadata).toEqual(description.metadata);
  expect(await eventsOf(recovered)).toEqual([
    ...description.events,
    ...description.objects.flatMap(({ events }) => events),
  ]);

  const expected = Object.entries(files).map(([path, content]) => {
    const { id, use, originalName, format, mimeType } =
      description.objects.find((object) => `data/${object.path}` === path) ?? {};
    const identity = { puid: format?.puid, formatName: format?.name, formatVersion: format?.version, mimeType };
    return { path, ...fixityOf(content), objectId: id, use, originalName, ...identity };
  });
  expect(recovered.files.toSorted(byPath)).toEqual(expected.sort(byPath));
});

it('gives back a record that is longer than a chunk, as it was written', async () => {
  const descriptive = [dublinCore('ñ😀\r\n'.repeat(5000))];
  const { files } = await samplePackage({ descriptive });
  expect((await readPackage(PATH, opener(files, 1000))).metadata.descriptive).toEqual(descriptive);
});

it('opens no object', async () => {
  const { files } = await samplePackage();
  const open = jest.fn(opener(files));
  await readPackage(PATH, open);
  expect(open.mock.calls.flat()).toContain(METS);
  expect(open.mock.calls.flat().filter((path) => path.includes('objetos'))).toEqual([]);
});

it.each([
  ['bagit.txt', '1.0'],
  ['bag-info.txt', 'Biblioteca'],
  ['manifest-sha256.txt', 'canto'],
  ['data/logs_datos_sip/listado.txt', '2024'],
  ['data/logs_datos_sip/Id_form_fich.txt', 'PRONOM'],
  [METS, 'success'],
])('refuses a package whose %s was altered', async (path, word) => {
  const { files } = await samplePackage();
  const altered = { ...files, [path]: files[path].replace(word, 'x'.repeat(word.length)) };
  await expect(readPackage(PATH, opener(altered))).rejects.toMatchObject({
    code: 'package-damaged',
    message: expect.stringContaining(`${PATH} cannot be read back: ${path} does not match`),
  });
});
