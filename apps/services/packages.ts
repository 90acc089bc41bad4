import { pathToText } from '../../domain/naming/delivered-path';
import { VERSION_EVENT, versionIn, type VersionNote } from '../../domain/revision/events';
import { type VersionLinks, versionLinksOf } from '../../infra/catalogue/artwork-versions';
import { copiesOf } from '../../infra/catalogue/copies';
import { findEvents } from '../../infra/catalogue/events';
import { type FileRecord, filesOf } from '../../infra/catalogue/files';
import { findPackage, listPackages, type PackageRecord } from '../../infra/catalogue/packages';
import { type ListedPackage, summaryOf } from '../../infra/catalogue/pages';
import { listStores } from '../../infra/catalogue/stores';
import type { Context } from './context';

export type PackageSummary = ListedPackage;

export interface PackageDetail extends PackageSummary {
  readonly deliveredName: string;
  readonly plan: string;
  readonly deposit?: string;
  /** The first one first. */
  readonly versions: readonly VersionNote[];
  readonly copies: readonly { store: string; version: number; verifiedAt: Date }[];
  /** Every file of the bag, tag files included. */
  readonly contents: readonly FileRecord[];
}

export type { VersionLinks };

const MAX_EVENTS = 100_000;

export async function summarisePackages(
  { archive }: Context,
  page: { limit?: number; offset?: number },
): Promise<{ total: number; packages: PackageSummary[] }> {
  const { total, packages } = await listPackages(archive.catalogue.db, page);
  return { total, packages: packages.map(summaryOf) };
}

export async function showPackage(context: Context, reference: string): Promise<PackageDetail> {
  const { db } = context.archive.catalogue;
  const record = await findPackage(db, reference);
  return { ...(await outlineOf(context, record)), contents: await filesOf(db, record.id, record.version) };
}

/** All but the files, so that it takes no longer for a package that has very many. */
export async function outlineOf({ archive }: Context, record: PackageRecord): Promise<Omit<PackageDetail, 'contents'>> {
  const { db } = archive.catalogue;
  const [stores, copies, { events }] = await Promise.all([
    listStores(db),
    copiesOf(db, record.id),
    findEvents(db, { packageId: record.id, type: VERSION_EVENT, outcome: 'success' }, MAX_EVENTS),
  ]);
  return {
    ...summaryOf(record),
    deliveredName: pathToText(record.deliveredName),
    plan: record.plan,
    deposit: record.deposit ?? undefined,
    versions: [
      { version: 1, createdAt: record.createdAt, summary: 'Ingested' },
      ...events.flatMap((event) => versionIn(event) ?? []).sort((one, other) => one.version - other.version),
    ],
    copies: stores.flatMap(({ id, name }) =>
      copies
        .filter(({ storeId }) => storeId === id)
        .map(({ version, verifiedAt }) => ({ store: name, version, verifiedAt })),
    ),
  };
}

/** The other works that this one is a version of, and those that are versions of it, whoever deposited them. */
export function showVersionLinks({ archive }: Context, packageId: string): Promise<VersionLinks> {
  return versionLinksOf(archive.catalogue.db, packageId);
}
