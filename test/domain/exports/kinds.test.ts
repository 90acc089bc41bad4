import { filesOfKinds, kindsIn } from '../../../domain/exports/kinds';

it.each([
  ['tiff,pdf', ['tiff', 'pdf']],
  [' TIFF, tiff;Sip_Metadata,', ['tiff', 'sip-metadata']],
])('reads the kinds in %j', (list, kinds) => expect(kindsIn(list)).toEqual(kinds));

it.each(['tiff,png', '', 'constructor'])('refuses %j, naming the kinds', (list) =>
  expect(() => kindsIn(list)).toThrow(/is no kind of file\. The kinds are tiff, jpeg/),
);

it.each([
  ['jpeg', 'objetos/masteres/a.tif', 'master image', 'image/jpeg', true],
  ['tiff', 'objetos/masteres/a.tif', 'master image', 'image/jpeg', false],
  ['tiff', 'objetos/masteres/a.tif', 'master other', 'application/octet-stream', true],
  ['pdf', 'metadatos_recibidos/a.pdf', undefined, undefined, false],
  ['video', 'objetos/masteres/a.mxf', 'master video', 'application/mxf', true],
  ['video', 'objetos/derivados/a.mp4', 'reference audio', 'video/mp4', false],
  ['video', 'objetos/originales/a.avi', 'original', 'video/x-msvideo', true],
  ['masters', 'objetos/originales/a.avi', 'original', 'video/x-msvideo', false],
] as const)('%s: %s, used as %s, of type %s: %s', (kind, path, use, mimeType, isOfKind) =>
  expect(filesOfKinds([{ path: `data/${path}`, use, mimeType }], [kind])).toHaveLength(Number(isOfKind)),
);
