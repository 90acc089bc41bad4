// Gives a package of 10 GB a new record, in two folder stores and on S3, and counts the object files written again.
// Usage: node bench/revision.mjs. It needs 40 GB in the folder for temporary files.
import { mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { Archive } from './speed/archive.mjs';
import { freshBucket, startS3Server } from './speed/fixtures.mjs';

const [FILES, BYTES_EACH] = [10, 1e9];

const recordOf = (title) =>
  `<metadata xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>${title}</dc:title></metadata>\n`;

function sparseWork(folder) {
  mkdirSync(join(folder, 'masteres'), { recursive: true });
  writeFileSync(join(folder, 'registro.xml'), recordOf('Discs'));
  for (let number = 1; number <= FILES; number++) {
    const path = join(folder, 'masteres', `disc${number}.bin`);
    writeFileSync(path, `Disc ${number}`);
    truncateSync(path, BYTES_EACH);
  }
  return folder;
}

/** Each file has a stamp that changes when it is written. */
function filesInFolder(root) {
  const files = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return files.map(({ parentPath, name }) => {
    const { size, ino, ctimeMs } = statSync(join(parentPath, name));
    return { size, stamp: `${relative(root, parentPath)}/${name} ${ino} ${ctimeMs}` };
  });
}

async function filesInBucket({ client, bucket }) {
  const objects = await client.listObjectsV2(bucket, '', true).toArray();
  return objects.map(({ name, size, lastModified }) => ({ size, stamp: `${name} ${lastModified.getTime()}` }));
}

const folder = mkdtempSync(join(tmpdir(), 'legajo-bench-'));
const s3 = await startS3Server();
try {
  const cloud = await freshBucket(s3);
  const archive = new Archive(folder, cloud.env);
  await archive.legajo('store', 'add', 'cloud', cloud.url);
  const [{ id }] = (await archive.legajo('ingest', sparseWork(join(folder, 'Discs')))).packages;

  const look = async () => ({
    folder: filesInFolder(join(archive.home, 'stores', 'primary')),
    S3: await filesInBucket(cloud),
  });
  const before = await look();
  writeFileSync(join(folder, 'new.xml'), recordOf('Discs, described anew'));
  await archive.legajo('metadata', 'update', id, join(folder, 'new.xml'));

  for (const [store, files] of Object.entries(await look())) {
    const known = new Set(before[store].map(({ stamp }) => stamp));
    const written = files.filter(({ stamp }) => !known.has(stamp));
    const objectsAmong = (some) => some.filter(({ stamp }) => stamp.includes('/data/objetos/')).length;
    const kB = Math.round(written.reduce((sum, { size }) => sum + size, 0) / 1000);
    console.log(`${store}: ${kB} kB written, with ${objectsAmong(written)} of the ${objectsAmong(files)} object files`);
  }
} finally {
  await s3.stop();
  rmSync(folder, { recursive: true, force: true });
}
