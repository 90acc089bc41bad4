import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Client } from 'minio';

/** Every object of a bucket as a file in `folder`, fetched without any code of ours. */
export async function downloadBucket({ client, bucket }: { client: Client; bucket: string }, folder: string) {
  for (const { name } of await client.listObjectsV2(bucket, '', true).toArray()) {
    if (name.endsWith('/')) continue;
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), await client.getObject(bucket, name));
  }
  return folder;
}
