import { batchesAmong, batchesHeldIn, isBatchFolderName } from '../../../domain/control-batches/batch';
import { settleBatches } from '../../../domain/control-batches/settle';
import { pathFromText } from '../../../domain/naming/delivered-path';

const HELD = batchesHeldIn([
  { path: 'data/control_lote01/carta-x.tif', originalName: 'control/control_lote01/Carta.TIF', sha256: 'a' },
  { path: 'data/logs_datos_sip/listado.txt', sha256: 'z' },
]);

function settled(files: Record<string, string>) {
  const entries = Object.entries(files).map(([path, sha256]) => ({ kind: 'file', path, sha256 }));
  const { known, fresh, holds } = settleBatches(batchesAmong(entries as never), HELD);
  return {
    known: known.map(({ place }) => place),
    fresh: fresh.map(({ listedAs, folder }) => `${listedAs} → ${folder}`),
    held: holds.map(({ path }) => path),
  };
}

it.each([
  ['control_lote01', true],
  ['Control Lote 7', true],
  ['CONTROL-LOTE_003 (cartas)', true],
  ['control_lote', false],
  ['lote01', false],
])('takes %s for a batch: %s', (name, isBatch) => expect(isBatchFolderName(pathFromText(name))).toBe(isBatch));

it.each([
  ['as it was', 'control_lote01'],
  ['with other zeros', 'Control_Lote1'],
  ['in a bag', 'data/control_lote01'],
])('knows a batch that comes again %s, whatever its litter', (_, place) => {
  expect(settled({ [`${place}/Carta.TIF`]: 'a', [`${place}/Thumbs.db`]: 'b', 'control_lote02/c.tif': 'a' })).toEqual({
    known: [place],
    fresh: ['control_lote02 → control_lote02'],
    held: [],
  });
});

it.each([
  ['other bytes', { 'control_lote01/Carta.TIF': 'b' }],
  ['another name', { 'control_lote01/carta.tif': 'a' }],
  ['one file more', { 'control_lote01/Carta.TIF': 'a', 'control_lote01/informe.pdf': 'b' }],
])('holds a number that comes again with %s, and has a place for it beside the first', (_, files) => {
  expect(settled(files)).toEqual({
    known: [],
    fresh: ['control_lote01_2 → control_lote01_2'],
    held: ['control_lote01'],
  });
});

it('holds the second of two folders with one number, which keeps its delivered name', () => {
  expect(settled({ 'control_lote2a/a.tif': 'a', 'control_lote2b/a.tif': 'b' })).toEqual({
    known: [],
    fresh: ['control_lote2a → control_lote2', 'control_lote2b → control_lote2_2'],
    held: ['control_lote2b'],
  });
});

it('lists a batch under another name than an earlier one whose folder has a % in it', () => {
  const originalName = 'control/control_lote1 100%/a.tif';
  const held = batchesHeldIn([{ path: 'data/control_lote1/a-x.tif', originalName, sha256: 'a' }]);
  const again = batchesAmong([{ kind: 'file', path: 'control_lote1 100%25/a.tif', sha256: 'b' }] as never);
  expect(settleBatches(again, held).fresh).toMatchObject([{ listedAs: 'control_lote1 100%25_2' }]);
});
