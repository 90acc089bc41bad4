import { divideTitle, upFrom } from '../../../domain/parents/find-parts';

/** A path that ends in `/` is an empty folder. */
function treeWith(paths: string[], problems = []) {
  const files = paths.filter((path) => !path.endsWith('/'));
  const folders = new Set(['', ...paths.flatMap((path) => upFrom(path).slice(1))]);
  const entries = [
    ...[...folders].map((path) => ({ kind: 'folder', path, modified: '' })),
    ...files.map((path) => ({ kind: 'file', path, size: 1, modified: '' })),
  ];
  return { entries, problems } as never;
}

it.each([
  ['serial', ['1901/01/10/a.tif', '1901/01/2/extra/a.tif'], ['1901/01/2', '1901/01/10']],
  ['serial', ['1901/n1/a.tif', '1901/leeme.txt'], ['1901/n1']],
  ['serial', ['1901/n1/TIFF/a.tif', '1901/n1/suplemento/a.tif'], ['1901/n1']],
  ['serial', ['n1/a.tif', 'n1/mets/m.xml'], ['n1']],
  ['serial', ['marc21/r.mrc', '1901/metadatos/r.xml', '1901/01/1/a.tif'], ['1901/01/1']],
  ['serial', ['1901/01/1/', '1901/01/2/Thumbs.db', '__MACOSX/1901/a'], []],
  ['multivolume', ['I/parte 1/a.tif', 'I/parte 2/a.tif', 'pdf/todo.pdf'], ['I']],
] as const)('finds in a %s of %j the parts %j', (kind, paths, places) => {
  expect(divideTitle(kind, treeWith([...paths]), {}).parts.map(({ place }) => place)).toEqual(places);
});

it('leaves a part that cannot be read to report that itself', () => {
  const [ofPart, ofTitle] = ['I', 'link'].map((path) => ({ code: 'unreadable', severity: 'error', message: '', path }));
  expect(divideTitle('multivolume', treeWith(['I/'], [ofPart, ofTitle]), {})).toMatchObject({
    parts: [{ place: 'I' }],
    problems: [ofTitle],
  });
});
