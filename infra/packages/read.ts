import type { OpenFile } from '../../domain/package/open-file';
import { type PackageContents, readContents } from '../../domain/package/read';
import type { FileRecord } from '../catalogue/files';
import type { PackageRecord } from '../catalogue/packages';

/** A stored package in the shapes that `addPackage` and `logEvents` take. */
export interface RecoveredPackage extends Pick<PackageContents, 'facts' | 'metadata' | 'delivery' | 'events'> {
  readonly record: PackageRecord;
  readonly files: readonly FileRecord[];
}

/** Reads a package back from its own files. `path` is its folder, from the store's root. */
export async function readPackage(path: string, open: OpenFile): Promise<RecoveredPackage> {
  const { fingerprint, manifestMd5, payload, ...contents } = await readContents(path, open);
  const { facts, delivery } = contents;
  const record = {
    id: facts.id,
    path,
    title: facts.title,
    deliveredName: delivery.name,
    profile: facts.profile.name,
    plan: facts.plan,
    depositorId: facts.depositor,
    deposit: facts.deposit ?? null,
    version: facts.version,
    ...payload,
    fingerprint,
    manifestMd5,
    createdAt: new Date(facts.createdAt),
  };
  return { ...contents, record };
}
