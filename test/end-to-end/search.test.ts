import { mkdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/folders';
import { newArchive } from '../support/legajo';
import { marcBook, marcHoldings } from '../support/marc';

it('finds an ingested work from the command line, and lists it in the stores', async () => {
  const [archive, work] = [await newArchive(), join(scratchFolder(), 'Obra')];
  mkdirSync(work);
  writeFileSync(join(work, 'registro.mrc'), Buffer.concat([marcBook('El Quijóte'), marcHoldings('B-1', 'M-BN')]));
  writeFileSync(join(work, 'capítulo 1.txt'), 'En un lugar de la Mancha\n');
  utimesSync(join(work, 'capítulo 1.txt'), new Date('2005-04-23T12:00Z'), new Date('2005-04-23T12:00Z'));
  const [{ id, path }] = (await archive.succeed('ingest', work)).packages;
  expect(readFileSync(archive.inStore('replica', 'ADMIN/catalogo/datos/001000.js'), 'utf8')).toContain(path);

  await archive.succeed('search', '--set-library', 'M-BN', 'Biblioteca Nacional');
  const query = 'quijote library:nacional file:"capítulo 1.txt" format:text/plain filedate:2005-04-23';
  expect(await archive.json('search', query, '--language', 'español')).toMatchObject({
    code: 0,
    total: 1,
    results: [{ id, path, title: 'El Quijóte' }],
  });
  expect((await archive.run('search', 'el', 'quij*')).stdout).toMatch(/1901 +El Quijóte\n[^]*language: Spanish \(1\)/);
  expect(await archive.run('search', 'el (quijote')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('at character 4 («(quijote»): this bracket is never closed.'),
  });
});
