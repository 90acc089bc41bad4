import { followMigrations, migrationControlFiles, type RecordedDelivery } from '../../../domain/control-files';

const DELIVERY = {
  entries: [
    { path: 'a.png', storedPath: 'data/o/a.png', convertedPath: 'data/m/a.tif' },
    { path: 'b.tif', storedPath: 'data/m/b.tif' },
  ],
} as RecordedDelivery;

function follow(...tables: string[][]) {
  const texts = new Map(
    tables.map((rows, at) => [
      `data/logs_datos_sip/tab_corpAIP_M0${at + 1}.txt`,
      ['Codificación: UTF-8', 'Comentario: Rutas.', 'normativa_AIP,N', ...rows, ''].join('\r\n'),
    ]),
  );
  return followMigrations(
    DELIVERY,
    (path) => texts.has(path),
    async (path) => Buffer.from(texts.get(path)),
  );
}

const converted = (from: string, to: string) => [
  `p/data/m/${from},p/data/o/${from}`,
  `p/data/m/${from},p/data/m/${to}`,
];

it('follows the delivered bytes and the newest conversion through each table', async () => {
  const { entries } = await follow(converted('b.tif', 'b2.tif'), [
    ...converted('a.tif', 'a2.tif'),
    ...converted('b2.tif', 'b3.tif'),
  ]);
  expect(entries).toEqual([
    { path: 'a.png', storedPath: 'data/o/a.png', convertedPath: 'data/m/a2.tif' },
    { path: 'b.tif', storedPath: 'data/o/b.tif', convertedPath: 'data/m/b3.tif' },
  ]);
});

it.each([
  [['p/data/m/b.tif,p/data/../../b.tif'], 'unsafe-path'],
  [['p/data/m/b.tif'], 'control-file-malformed'],
  [[...converted('b.tif', 'b2.tif'), 'p/data/m/b.tif,p/data/m/b3.tif'], 'control-file-malformed'],
])('refuses the rows %j', (rows, code) => expect(follow(rows)).rejects.toMatchObject({ code }));

it('writes no field of a migration’s table that a spreadsheet would run, and follows it all the same', async () => {
  const [, { path, lines }] = migrationControlFiles({
    ...{ number: 1, packageName: '-p', norm: 'N' },
    from: { version: 1, createdAt: '', files: [{ path: 'data/m/b.tif', size: 1, md5: '', sha256: '' }] },
    moves: new Map([['data/m/b.tif', ['data/o/b.tif', 'data/m/b2.tif']]]),
  });
  const table = [...lines].join('');
  expect(table).toContain('\r\n%2Dp/data/m/b.tif,%2Dp/data/o/b.tif\r\n');

  const { entries } = await followMigrations(
    DELIVERY,
    (each) => each === path,
    async () => Buffer.from(table),
  );
  expect(entries[1]).toMatchObject({ storedPath: 'data/o/b.tif', convertedPath: 'data/m/b2.tif' });
});
