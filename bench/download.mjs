// Downloads a file of 5 GB from a real `legajo serve`, alone and in a ZIP, and tells how soon each starts and the
// server's peak memory. Usage: node bench/download.mjs FOLDER. The file is sparse, so the new home stays small.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createReadStream, truncateSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { performance } from 'node:perf_hooks';
import { pipeline } from 'node:stream/promises';
import { built, peakMiB, startLegajo, withBenchmarkHome } from './home.mjs';

const SIZE = 5e9;
const FILE = 'data/objetos/masteres/film.mkv';

/** An ingest would write every byte, so the package is entered in the catalogue directly, with this one file. */
async function addSparsePackage(archive) {
  const { db } = archive.catalogue;
  if ((await db.package.count()) > 0) throw new Error(`${archive.home.root} has packages. Name a new folder.`);
  const id = built('domain/package/identifiers').newPackageId(1, 1);
  const path = `general/general/film-${id}`;
  const [{ record, store }] = (await built('infra/archive/stores').surveyStores(archive)).online;
  await store.writeFile(`${path}/${FILE}`, Buffer.alloc(0));
  const place = join(archive.home.root, record.url, path, FILE);
  truncateSync(place, SIZE);
  const hash = createHash('sha256');
  await pipeline(createReadStream(place, { highWaterMark: 2 ** 20 }), hash);
  const file = { path: FILE, size: SIZE, md5: '', sha256: hash.digest('hex') };

  const facts = { id, path, title: 'Film', deliveredName: 'film', profile: 'library', plan: 'library 1' };
  const figures = {
    depositorId: 1,
    fileCount: 1,
    bytes: SIZE,
    fingerprint: id,
    manifestMd5: '',
    createdAt: new Date(),
  };
  await built('infra/catalogue/packages').addPackage(db, { ...facts, ...figures }, { title: 'Film' }, [file]);
  await db.copy.create({ data: { packageId: id, storeId: record.id, version: 1, verifiedAt: new Date() } });
  return id;
}

async function download(title, url, secret, server) {
  const start = performance.now();
  const [response] = await once(get(url, { headers: { authorization: `Bearer ${secret}` } }), 'response');
  if (response.statusCode !== 200) throw new Error(`${url} gave ${response.statusCode}.`);
  let [first, bytes] = [undefined, 0];
  for await (const chunk of response) {
    first ??= Math.round(performance.now() - start);
    bytes += chunk.length;
  }
  if (bytes < SIZE) throw new Error(`${url} gave only ${bytes} bytes.`);
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  console.log(`${title}: first byte after ${first} ms, ${bytes} bytes in ${seconds} s, peak ${peakMiB(server)} MiB`);
}

await withBenchmarkHome(process.argv[2], async (context) => {
  const id = await addSparsePackage(context.archive);
  await built('apps/services/users').addUser(context, { name: 'reader' });
  const { secret } = await built('apps/services/tokens').issueToken(context, 'reader', { label: 'benchmark', days: 1 });

  const server = startLegajo(context.archive.home, 'serve', '--port', '0', '--json');
  const ended = once(server, 'exit');
  try {
    const [answer] = await Promise.race([once(server.stdout, 'data'), ended]);
    if (server.exitCode !== null) throw new Error('"legajo serve" did not start.');
    const api = `${JSON.parse(answer).url}/api/v1`;
    console.log(`before: peak ${peakMiB(server)} MiB`);
    await download('file', `${api}/packages/${id}/files/${encodeURIComponent(FILE)}/content`, secret, server);
    await download('ZIP', `${api}/download?package=${id}`, secret, server);
  } finally {
    server.kill('SIGTERM');
    await ended;
  }
});
