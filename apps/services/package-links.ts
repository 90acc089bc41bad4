import type { VersionLinks } from '../../infra/catalogue/artwork-versions';
import { findPackage } from '../../infra/catalogue/packages';
import { type BatchLink, batchLinksOf } from '../../infra/control-batches/links';
import type { Context } from './context';
import { showVersionLinks } from './packages';

export interface PackageLinks extends VersionLinks {
  /** Of a work, the batches that cover it. Of a control bag, the works of each batch. Both ends have one depositor. */
  readonly controlBatches: readonly BatchLink[];
}

/** What ties a package to others. A version of an artwork may be another depositor's. */
export async function showLinks(context: Context, reference: string): Promise<PackageLinks> {
  const { db } = context.archive.catalogue;
  const record = await findPackage(db, reference);
  return { ...(await showVersionLinks(context, record.id)), controlBatches: await batchLinksOf(db, record) };
}
