import { followMigrations, type RecordedDelivery } from '../../../domain/control-files';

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
