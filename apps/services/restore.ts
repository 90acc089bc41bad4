import { randomUUID } from 'node:crypto';
import { sizeOf } from '../../domain/batches';
import { followMigrations, readDelivery } from '../../domain/control-files';
import { type Restoration, restorationOf } from '../../domain/delivery/restoration';
import { BadInput } from '../../domain/failures';
import { deliveryRestored, foundDamagedOnReading, type Restored } from '../../domain/keeping/dissemination';
import { type DeliveredPath, joinPath, pathToText } from '../../domain/naming/delivered-path';
import { CONTROL_FILES } from '../../domain/package/layout';
import { error, type Problem, warning } from '../../domain/problem';
import { recordEvents } from '../../infra/archive/events';
import { type Flaw, PackageCopies } from '../../infra/archive/package-copies';
import type { Transfer } from '../../infra/bytes/transfer';
import { filesOf, type VersionedFile } from '../../infra/catalogue/files';
import { findPackage } from '../../infra/catalogue/packages';
import { DraftFolder } from '../../infra/restore/draft-folder';
import { setTimes } from '../../infra/restore/set-times';
import type { Context } from './context';

export interface RestoreOrder {
  readonly reference: string;
  /** An absolute folder. */
  readonly to: DeliveredPath;
  readonly migrated: boolean;
  /** Is told what there is to write, and follows the writing. */
  track?(files: readonly { size: number }[]): Transfer;
}

export interface RestoreOutcome extends Restored {
  readonly id: string;
  readonly problems: readonly Problem[];
}

/** Writes a delivery again from its package. If a file has no sound copy, the rest is left under a name that says so. */
export async function restoreDelivery({ archive, person }: Context, order: RestoreOrder): Promise<RestoreOutcome> {
  const { db } = archive.catalogue;
  const record = await findPackage(db, order.reference);
  const copies = await PackageCopies.of(archive, record);
  const contents = await filesOf(db, record.id, record.version);
  const fileAt = lookUpIn(contents);
  const read = (path: string): Promise<Buffer> => copies.read(fileAt(path));
  const delivery = await followMigrations(
    readDelivery(await read(CONTROL_FILES.listing), await read(CONTROL_FILES.correspondence)),
    (path) => contents.some((file) => file.path === path),
    read,
  );
  const restoration = restorationOf(delivery.entries, order.migrated);

  const draft = await DraftFolder.in(order.to, delivery.name);
  try {
    for (const { path } of restoration.folders) await draft.makeFolder(path);
    const wanted = restoration.files.map((entry) => ({
      ...entry,
      file: fileAt(entry.storedPath),
      destination: draft.pathOf(entry.path),
    }));
    const lacking = new Set(await copies.fetch(wanted, order.track?.(wanted.map(({ file }) => file))));
    const written = wanted.filter((entry) => !lacking.has(entry));
    const problems = [
      ...[...lacking].map(({ path }) =>
        error('no-good-copy', 'No online store has a sound copy of this file.', pathToText(path)),
      ),
      ...copies.flaws.map(problemOfFlaw),
      ...(await restoreTimes(draft, { ...restoration, files: written })),
    ];
    const name = (lacking.size === 0 ? delivery.name : `${delivery.name}.incomplete`) as DeliveredPath;
    await draft.publishAs(name);

    const files = written.map(({ file }) => file);
    const restored = {
      path: pathToText(joinPath(order.to, name)),
      migrated: order.migrated,
      files: files.length,
      bytes: sizeOf(files),
    };
    const damage = copies.flaws
      .filter(({ kind }) => kind !== 'unreadable')
      .map(({ store, file, kind }) => foundDamagedOnReading(store, file, kind));
    await recordEvents(db, { key: randomUUID(), packageId: record.id, person }, [
      ...damage,
      deliveryRestored(restored, lacking.size),
    ]);
    return { id: record.id, ...restored, problems };
  } finally {
    await draft.discard();
  }
}

function lookUpIn(files: readonly VersionedFile[]): (path: string) => VersionedFile {
  const byPath = new Map(files.map((file) => [file.path, file]));
  return (path) => {
    const file = byPath.get(path);
    if (file) return file;
    throw new BadInput('file-not-catalogued', `The catalogue knows no file ${path} in this package.`);
  };
}

async function restoreTimes(draft: DraftFolder, { files, folders }: Restoration): Promise<Problem[]> {
  const refusal = await setTimes(
    [...files, ...folders].map(({ path, modified }) => ({ path: draft.pathOf(path), modified })),
  );
  return refusal === undefined
    ? []
    : [warning('times-not-set', `The times of last change could not be set: ${refusal}`)];
}

function problemOfFlaw({ store, file, kind }: Flaw): Problem {
  return warning(
    `copy-${kind}`,
    `This file is ${kind} in the store "${store}". Run "legajo fixity run" on the package.`,
    file.path,
  );
}
