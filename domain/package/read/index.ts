import { posix } from 'node:path';
import { parseBagInfo } from '../../bagit/bag-info';
import { sizeOf } from '../../batches';
import { controlKeyOf } from '../../control-batches/batch';
import { followMigrations, readDelivery, type RecordedDelivery } from '../../control-files';
import { fingerprintOf } from '../../delivery/fingerprint';
import type { Fixity } from '../../digests';
import { MetsContents, type ObjectFacts } from '../../mets/read/contents';
import { eventsIn } from '../../mets/read/events';
import { type MetsElement, partsOf } from '../../mets/read/parts';
import { nameOnShelf, withoutCustody } from '../../parents/parent';
import type { PreservationEvent } from '../../premis/event';
import type { WorkMetadata } from '../../records/work-metadata';
import { type PackageFacts, packageFactsOf } from '../bag-info';
import { CONTROL_FILES, isNameOf, packageNameIn, PAYLOAD } from '../layout';
import { listedIn, type ManifestDigests } from '../manifests';
import type { OpenFile } from '../open-file';
import { CheckedFiles } from './checked-files';

export interface StoredFile extends Fixity, Partial<Omit<ObjectFacts, 'size'>> {
  /** From the bag's root. */
  readonly path: string;
}

/** All that a package tells of itself. */
export interface PackageContents {
  readonly facts: PackageFacts;
  readonly metadata: WorkMetadata;
  readonly delivery: RecordedDelivery;
  readonly fingerprint: string;
  readonly manifestMd5: string;
  readonly payload: { readonly fileCount: number; readonly bytes: number };
  /** Tag files included. */
  readonly files: readonly StoredFile[];
  /**
   * Reads the METS again, and gives its events a batch at a time: the package's own, then each file's. If this second
   * reading does not verify, it throws after the last batch, so log them in a transaction.
   */
  readonly events: () => AsyncIterable<PreservationEvent[]>;
}

type Listed = ReadonlyMap<string, ManifestDigests>;

/** Opens no object, and verifies every file that it does open. Throws `BadInput`, which names the package by `path`. */
export async function readContents(path: string, open: OpenFile): Promise<PackageContents> {
  const files = new CheckedFiles(open, path);
  const tags = listedIn(await files.read('tagmanifest-md5.txt'), await files.read('tagmanifest-sha256.txt'));
  const read = (file: string, listed: Listed): Promise<Buffer> => files.read(file, listed.get(file) ?? {});

  const facts = packageFactsOf(parseBagInfo(await read('bag-info.txt', tags)).info);
  if (!facts) throw files.damaged('bag-info.txt does not say which package it is');
  const payload = listedIn(await read('manifest-md5.txt', tags), await read('manifest-sha256.txt', tags));
  const delivery = await followMigrations(
    readDelivery(await read(CONTROL_FILES.listing, payload), await read(CONTROL_FILES.correspondence, payload)),
    (file) => payload.has(file),
    (file) => read(file, payload),
  );

  const metsPath = [...payload.keys()].find((file) => isNameOf(packageNameIn(file) ?? '', facts));
  if (metsPath === undefined) throw files.damaged('its manifests list no METS file');
  const parts = (): AsyncIterable<MetsElement[]> =>
    partsOf(`${path}/${metsPath}`, files.stream(metsPath, payload.get(metsPath)));
  const mets = new MetsContents();
  for await (const batch of parts()) for (const part of batch) mets.see(part);
  const { title = facts.title, descriptive, custody, rights, source, provenance, agents } = mets;
  if (!custody && !facts.parent) throw files.damaged('its METS has no custody record');
  const records = { title, descriptive, rights, source, provenance, environment: mets.environment };
  const name = nameOnShelf(posix.dirname(path), delivery.name);

  const payloadFiles = await filesIn(payload, files, mets.objects, delivery);
  const tagFiles = await filesIn(
    new Map([...tags, ['tagmanifest-md5.txt', {}], ['tagmanifest-sha256.txt', {}]]),
    files,
    new Map(),
    delivery,
  );
  return {
    facts: { ...facts, title },
    metadata: custody ? { ...records, custody } : withoutCustody(records),
    delivery,
    fingerprint: keyOf(facts, path) ?? fingerprintIn(facts, { ...delivery, name }, payload, files),
    manifestMd5: (await files.measure('manifest-md5.txt', {})).md5,
    payload: { fileCount: payloadFiles.length, bytes: sizeOf(payloadFiles) },
    files: [...payloadFiles, ...tagFiles],
    async *events() {
      for await (const batch of parts()) {
        const events = batch.flatMap((part) => eventsIn(part, facts.id, agents));
        if (events.length > 0) yield events;
      }
    },
  };
}

/** Manifests give no sizes. PREMIS and the listing give most of them, and the few other files are measured. */
async function filesIn(
  listed: Listed,
  files: CheckedFiles,
  objects: ReadonlyMap<string, ObjectFacts>,
  { entries }: RecordedDelivery,
): Promise<StoredFile[]> {
  const sizes = new Map(entries.flatMap((entry) => (entry.kind === 'file' ? [[entry.storedPath, entry.size]] : [])));
  const found: StoredFile[] = [];
  for (const [path, digests] of listed) {
    const { md5, sha256 } = digests;
    const object = objects.get(path.slice(PAYLOAD.length + 1));
    const size = object?.size ?? sizes.get(path);
    const isKnown = md5 !== undefined && sha256 !== undefined && size !== undefined;
    found.push({ path, ...object, ...(isKnown ? { size, md5, sha256 } : await files.measure(path, digests)) });
  }
  return found;
}

/** A package that grows by deliveries is found by a key, and not by its contents. */
function keyOf({ parent, layout, depositor }: PackageFacts, path: string): string | undefined {
  return layout === 'control' ? controlKeyOf(depositor, path) : parent?.key;
}

function fingerprintIn(
  { depositor, layout }: PackageFacts,
  delivery: RecordedDelivery,
  payload: Listed,
  files: CheckedFiles,
): string {
  // Only litter is ever removed, and litter does not count in a fingerprint.
  const kept = delivery.entries
    .filter(({ removed }) => !removed)
    .map(({ path, storedPath }) => {
      if (storedPath === undefined) return { path };
      const sha256 = payload.get(storedPath)?.sha256;
      if (sha256 === undefined) throw files.damaged(`its manifests lack ${storedPath}`);
      return { path, sha256 };
    });
  return fingerprintOf(depositor, delivery.name, kept, layout === 'interactive');
}
