import { ingestEnded } from '../../domain/ingest/events/package';
import type { PackageFacts } from '../../domain/package/bag-info';
import { versionFactsOf } from '../../domain/package/version-facts';
import type { Happening } from '../../domain/premis/occasion';
import type { Problem } from '../../domain/problem';
import type { WorkMetadata } from '../../domain/records/work-metadata';
import { addCopies } from '../../infra/catalogue/copies';
import { getDelivery } from '../../infra/catalogue/deliveries';
import type { FileRecord } from '../../infra/catalogue/files';
import { addPackage } from '../../infra/catalogue/packages';
import { putInStores } from './store-everywhere';
import type { Work } from './work';

/** A bag in the work's staging folder, and what its validation found. */
export interface FirstVersion {
  readonly facts: PackageFacts;
  readonly metadata: WorkMetadata;
  /** What later deliveries find the package by. */
  readonly key: string;
  readonly files: readonly FileRecord[];
  readonly problems: readonly Problem[];
  readonly happenings: readonly Happening[];
}

/** Stores and registers a package that later deliveries will join, in one step. The caller holds the package's lock. */
export async function storeAsFirstVersion(work: Work, version: FirstVersion): Promise<void> {
  const { db, delivery } = work;
  const { facts, metadata, key, files } = version;
  const { id, title, plan } = facts;

  // An earlier try built other bytes, so no store has these yet.
  await work.save({ happenings: version.happenings, delivery: { storedIn: [] } });
  const missed = await putInStores(work, files, []);
  const { storedIn } = await getDelivery(db, delivery.id);
  const record = {
    ...{ id, title, plan, ...versionFactsOf(1, files), fingerprint: key, deliveredName: delivery.name },
    path: work.package.path,
    profile: facts.profile.name,
    depositorId: facts.depositor,
    deposit: facts.deposit ?? null,
    createdAt: new Date(facts.createdAt),
  };
  await work.save({
    problems: [...version.problems, ...missed],
    happenings: [ingestEnded(delivery.name, 'stored')],
    delivery: { status: 'stored' },
    async also(within) {
      await addPackage(within, record, metadata, files);
      const verifiedAt = new Date();
      await addCopies(
        within,
        storedIn.map((storeId) => ({ packageId: id, storeId, version: 1, verifiedAt })),
      );
    },
  });
}
