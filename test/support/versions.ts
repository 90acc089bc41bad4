import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { restoreDelivery } from '../../apps/services/restore';
import { pathFromText } from '../../domain/naming/delivered-path';
import { PackageCopies } from '../../infra/archive/package-copies';
import { surveyStores } from '../../infra/archive/stores';
import { filesOf } from '../../infra/catalogue/files';
import { findPackage } from '../../infra/catalogue/packages';
import { scratchFolder } from './folders';
import type { contextOf } from './in-process';
import { metsFileOf } from './judges';
import type { freshBucket } from './s3-server';

type TestContext = Awaited<ReturnType<typeof contextOf>>;

/** The folder of one version's bag, as one store alone gives it. */
export async function bagOfVersion({ archive }: TestContext, id: string, version: number, store: string) {
  const { db } = archive.catalogue;
  const record = await findPackage(db, id);
  const online = (await surveyStores(archive)).online.filter(({ record }) => record.name === store);
  const copies = await PackageCopies.of(archive, record, { online, offline: [] });
  const folder = join(scratchFolder(), basename(record.path));
  const wanted = (await filesOf(db, id, version)).map((file) => ({ file, destination: join(folder, file.path) }));
  expect(await copies.fetch(wanted)).toEqual([]);
  return folder;
}

/** What the S3 server itself says of each object under a folder. */
export async function objectsUnder({ client, bucket }: Awaited<ReturnType<typeof freshBucket>>, folder: string) {
  const listed = await client.listObjectsV2(bucket, `${folder}/`, true).toArray();
  expect(listed).not.toHaveLength(0);
  return listed.map(({ name, etag, lastModified }) => ({ name, etag, lastModified }));
}

export const metsOf = (bag: string) => readFileSync(metsFileOf(bag), 'utf8');

export const eventIdsIn = (mets: string) =>
  [...mets.matchAll(/<premis:eventIdentifierValue>([^<]*)/g)].map(([, id]) => id);

/** The folder that `restore` writes. */
export async function restored(context: TestContext, reference: string, migrated = false) {
  const outcome = await restoreDelivery(context, { reference, to: pathFromText(scratchFolder()), migrated });
  expect(outcome.problems).toEqual([]);
  return outcome.path;
}
