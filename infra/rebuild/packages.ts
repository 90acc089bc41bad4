import { hash } from 'node:crypto';
import { BadInput } from '../../domain/failures';
import { error, type Problem, warning } from '../../domain/problem';
import type { Archive } from '../archive/archive';
import { withPackageLock } from '../archive/package-lock';
import type { AttachedStore } from '../archive/stores';
import { mapConcurrently } from '../bytes/concurrently';
import { isBeingIngested, knownVersions, recordFoundCopy, reserveNumberOf } from '../catalogue/recovery';
import { COMMIT_FILE } from '../copies/placement';
import { readIfThere } from '../ledger/stored-segments';
import { type PackageFolder, packageFoldersIn } from './find-packages';
import { readHistory } from './read-history';
import { registerRecovered } from './register-package';

const PACKAGES_AT_ONCE = 4;

/** Answers how many the catalogue lacked, or had in an earlier version. One that cannot be read stops no other. */
export async function takeInPackages(
  archive: Archive,
  target: AttachedStore,
  problems: Problem[],
  signal: AbortSignal,
): Promise<number> {
  const folders: PackageFolder[] = [];
  const onNameless = (path: string): void => {
    const message = `It was not taken in from store ${target.record.name}. Its bag-info.txt does not say which package it is. Use another copy.`;
    problems.push(error('package-unusable', message, path));
  };
  for await (const folder of packageFoldersIn(target.store, onNameless)) folders.push(folder);

  let taken = 0;
  await mapConcurrently(folders, PACKAGES_AT_ONCE, (folder) =>
    withPackageLock(archive, folder.id, signal, async () => {
      try {
        if (await takeInPackage(archive, target, folder, problems)) taken++;
      } catch (thrown) {
        if (!(thrown instanceof BadInput)) throw thrown;
        await reserveNumberOf(archive.catalogue.db, folder.id);
        const message = `It was not taken in from store ${target.record.name}. ${thrown.message}`;
        problems.push(error('package-unusable', message, folder.path));
      }
    }),
  );
  return taken;
}

async function takeInPackage(
  { catalogue }: Archive,
  { record, store }: AttachedStore,
  folder: PackageFolder,
  problems: Problem[],
): Promise<boolean> {
  const { id, path } = folder;
  const known = await knownVersions(catalogue.db, id, COMMIT_FILE);
  if (!known && (await isBeingIngested(catalogue.db, id))) return false;
  if (known && known.path !== path) throw new BadInput('package-twice', `The catalogue has it at ${known.path}.`);
  // A control bag's path has no UUID in it, so two packages can claim it.
  const rival = known ? null : await catalogue.db.package.findUnique({ where: { path }, select: { id: true } });
  if (rival) throw new BadInput('package-twice', `It is ${id}, and the catalogue has ${rival.id} at this path.`);
  if (!folder.isDeclared) {
    await reserveNumberOf(catalogue.db, id);
    problems.push(
      warning('package-unfinished', `It has no bagit.txt in store ${record.name}, so it is no package.`, path),
    );
    return false;
  }

  const key = { packageId: id, storeId: record.id };
  const commit = await readIfThere(store, `${path}/${COMMIT_FILE}`);
  const digest = commit && hash('sha256', commit);
  const isAllKnown = known?.digests.size === known?.version;
  if (known && isAllKnown && digest !== undefined && known.digests.get(known.version) === digest) {
    await recordFoundCopy(catalogue.db, { ...key, version: known.version, changingTo: null });
    return false;
  }

  const history = await readHistory(store, folder);
  const { version } = history.record;
  const commits = history.files.filter((file) => file.path === COMMIT_FILE);
  const other = commits.find(({ since, sha256 }) => (known?.digests.get(since) ?? sha256) !== sha256);
  if (other) throw new BadInput('version-forked', `Its version ${other.since} is not the one that the catalogue has.`);
  for (const fault of history.faults)
    problems.push(warning('version-unusable', `Store ${record.name}. ${fault}`, path));

  const isNews =
    !known || version > known.version || (version === known.version && commits.length > known.digests.size);
  await catalogue.transaction(async (db) => {
    if (isNews) await registerRecovered(db, history, { isNew: !known });
    await recordFoundCopy(db, { ...key, version, changingTo: history.changingTo });
  });
  return isNews;
}
