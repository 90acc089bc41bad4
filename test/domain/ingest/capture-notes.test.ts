import { capturesAmong } from '../../../domain/ingest/capture-notes';
import { pathFromText } from '../../../domain/naming/delivered-path';
import { mediaArt } from '../../../domain/profiles/media-art';
import { arrange } from '../../../domain/sip/arrange';
import { sortByPlace } from '../../../domain/sip/sort';

const note = (device: string) => `${device}\rRevelador 2\rOperador de cámara\rLaboratorio`;

/** A line for each event: its file, its device and how many agents it has. */
async function capturesIn(contents: Record<string, string>) {
  const name = pathFromText('Álbum 3');
  const staged = Object.keys(contents).map((path) => ({
    ...{ kind: 'file', path, content: 'other', size: 1, modified: '2018-04-01T00:00:00Z' },
  })) as never[];
  const sorted = sortByPlace(staged, { folderNames: {}, isBag: false });
  const packageId = '00100001-0000-4000-8000-000000000000';
  const { placements, subjects } = arrange({ name, packageId, profile: mediaArt, files: sorted, pages: [] });
  const files = staged.map((file: { path }) => ({ ...file, placement: placements.get(file.path) })) as never[];
  const bytes = { read: async (path) => Buffer.from(contents[path]) } as never;
  const { happenings, problems } = await capturesAmong({ name, files, subjects }, bytes);
  const pathOf = (id) => [...placements].find(([, placement]) => 'id' in placement && placement.id === id)?.[0];
  return {
    events: happenings.map(({ objectId, detail, agents }) => `${pathOf(objectId)} ${detail} ${agents?.length}`).sort(),
    unused: problems.map(({ path }) => path),
  };
}

it.each(['album_3', 'Masteres'])('gives the note %s to each file beside it that has none', async (stem) => {
  const files = { 'masteres/1.tif': '', 'masteres/2.tif': '', 'masteres/3.tif': '', 'derivados/1.jpg': '' };
  const notes = { [`masteres/${stem}_mdcapt.txt`]: note('Escáner'), 'masteres/2_mdcapt.txt': note('Cámara') };
  expect(await capturesIn({ ...files, ...notes })).toEqual({
    events: ['masteres/1.tif Escáner 3', 'masteres/2.tif Cámara 3', 'masteres/3.tif Escáner 3'],
    unused: [],
  });
});

it('gives a raw file the capture of its master, without the applications', async () => {
  const files = { 'masteres/1.tif': '', 'masteres/2.tif': '', 'raws/1.nef': '', 'raws/2.nef': '' };
  expect((await capturesIn({ ...files, 'masteres/1_mdcapt.txt': note('Cámara') })).events).toEqual([
    'masteres/1.tif Cámara 3',
    'raws/1.nef Cámara 2',
  ]);
});

it('makes no event of a note with another name, or with too few lines', async () => {
  const notes = { 'masteres/9_mdcapt.txt': note('Cámara'), 'masteres/1_mdcapt.txt': 'Cámara' };
  expect(await capturesIn({ 'masteres/1.tif': '', ...notes })).toEqual({ events: [], unused: Object.keys(notes) });
});
