import { sizeOf } from '../../domain/batches';
import { checksumLists } from '../../domain/exports/checksum-lists';
import { bitstreamsOf, contentsOf, dublinCoreOf, relationsOf } from '../../domain/exports/dspace/item';
import { premisValuesOf, registry, REGISTRY_NAME } from '../../domain/exports/dspace/premis-fields';
import { metadataFile, type Value, valuesOf } from '../../domain/exports/dspace/values';
import { selectionInWords } from '../../domain/exports/events';
import { entitiesOf, outlineOf } from '../../domain/exports/premis/entities';
import { BadInput } from '../../domain/failures';
import { type DeliveredPath, joinPath, pathFromText, pathToText } from '../../domain/naming/delivered-path';
import type { Problem } from '../../domain/problem';
import { flush } from '../../infra/bytes/disc';
import type { SystemPath } from '../../infra/bytes/system-path';
import { type Chunks, writeHashed } from '../../infra/bytes/write-hashed';
import { copiesOf } from '../../infra/catalogue/copies';
import type { Database } from '../../infra/catalogue/database';
import type { FileRecord } from '../../infra/catalogue/files';
import { listStores } from '../../infra/catalogue/stores';
import type { Consignment } from '../../infra/exports/consignment';
import { historyOf } from '../../infra/exports/history';
import { isTaken, publishFile } from '../../infra/exports/publish-file';
import { writeFolder } from '../../infra/exports/to-folder';
import { isS3Url } from '../../infra/s3/location';
import type { Context } from './context';
import { selectOne } from './export-selection';
import type { Destination, ExportedPackage } from './exports';

export interface DspaceOutcome extends ExportedPackage {
  /** The file that teaches DSpace the `premis` fields. */
  readonly registry: string;
  readonly problems: readonly Problem[];
}

type Bitstreams = readonly { readonly file: FileRecord; readonly path: string }[];

/** Writes a package as one item of the Simple Archive Format folder `to`, which may hold others. */
export async function exportToDspace(
  context: Context,
  order: Destination & { readonly reference: string },
): Promise<DspaceOutcome> {
  const { db } = context.archive.catalogue;
  const consignment = await selectOne(context, order.reference);
  const { record, version, name } = consignment;
  const bitstreams = bitstreamsOf(consignment.files);
  const files = bitstreams.map(({ file }) => file);
  const path = pathToText(joinPath(order.to, pathFromText(name)));
  const log = (verb: string, failure?: string): Promise<void> =>
    consignment.log({ detail: `${selectionInWords(version)} ${verb} for DSpace to ${path}`, files }, failure);

  const transfer = order.track?.(files);
  const extras = async (pathOf: (path: string) => SystemPath): Promise<ReturnType<typeof checksumLists>> =>
    checksumLists([
      ...bitstreams.map((each) => ({ ...each.file, path: each.path })),
      ...(await writeMetadata(db, consignment, bitstreams, pathOf, transfer?.signal)),
    ]);
  try {
    await writeFolder(consignment, order.to, { files: bitstreams, extras }, transfer);
  } catch (thrown) {
    if (thrown instanceof BadInput) await log('was to be exported', thrown.message);
    throw thrown;
  }
  await log('exported');
  const summary = { id: record.id, version, path, files: files.length, bytes: sizeOf(files) };
  return { ...summary, registry: await provideRegistry(order.to), problems: consignment.problems() };
}

async function writeMetadata(
  db: Database,
  consignment: Consignment,
  bitstreams: Bitstreams,
  pathOf: (path: string) => SystemPath,
  signal: AbortSignal | undefined,
): Promise<FileRecord[]> {
  const write = async (path: string, chunks: Chunks): Promise<FileRecord> => {
    const fixity = await writeHashed(pathOf(path), chunks);
    await flush([pathOf(path)]);
    return { path, ...fixity };
  };
  const history = historyOf(db, consignment, signal);
  const outline = await outlineOf(history, 2);
  const relations: Value[] = [];
  async function* premisValues(): AsyncGenerator<Value[]> {
    for await (const entities of entitiesOf(history, outline, 2)) {
      relations.push(...entities.flatMap(relationsOf));
      yield entities.flatMap(premisValuesOf);
    }
    yield valuesOf('storageMedium', await mediaOf(db, consignment.record.id));
  }

  const premis = await write('metadata_premis.xml', metadataFile('premis', premisValues()));
  const files = bitstreams.map(({ file }) => file);
  const values = dublinCoreOf({ ...consignment.record, description: outline.description, files, relations });
  return [
    premis,
    await write('dublin_core.xml', metadataFile('dc', [values])),
    await write('contents', contentsOf(bitstreams)),
  ];
}

async function mediaOf(db: Database, packageId: string): Promise<string[]> {
  const holders = new Set((await copiesOf(db, packageId)).map(({ storeId }) => storeId));
  const stores = (await listStores(db)).filter(({ id, state }) => holders.has(id) && state !== 'retired');
  return [...new Set(stores.map(({ medium, url }) => medium ?? (isS3Url(url) ? 'object storage' : 'file system')))];
}

/** It stands beside the items, where DSpace's importer looks at folders alone. One serves them all. */
async function provideRegistry(folder: DeliveredPath): Promise<string> {
  const path = joinPath(folder, pathFromText(REGISTRY_NAME));
  if (!(await isTaken(path))) await publishFile(path, (draft) => writeHashed(draft, [registry()]));
  return pathToText(path);
}
