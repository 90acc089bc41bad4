import { isControlBag } from '../../domain/package/layout';
import { type DescribedField, descriptionOf, linesOf, type RecordLine } from '../../domain/records/display';
import type { LinkedWork } from '../../infra/catalogue/artwork-versions';
import { getDepositor } from '../../infra/catalogue/depositors';
import { countParts, parentOf, partsAfter, type Relative } from '../../infra/catalogue/package-family';
import { metadataOf } from '../../infra/catalogue/package-metadata';
import { findPackage } from '../../infra/catalogue/packages';
import { type Caller, maySee } from './caller';
import { type PackageLinks, showLinks } from './package-links';
import { outlineOf, type PackageDetail } from './packages';
import { pageOf, type PageRequest } from './paging';

export interface DescribedPackage extends Omit<PackageDetail, 'contents'> {
  readonly depositorName: string;
  readonly isControlBag: boolean;
  readonly description: readonly DescribedField[];
  /** Of an issue or a volume. */
  readonly parent?: Relative;
  readonly parts: number;
}

export interface RecordView {
  readonly about: 'description' | 'custody' | 'rights';
  readonly schema: string;
  readonly xml: string;
  readonly lines: readonly RecordLine[];
}

export async function describePackage(caller: Caller, reference: string): Promise<DescribedPackage> {
  const { db } = caller.archive.catalogue;
  const record = await findPackage(db, reference);
  return {
    ...(await outlineOf(caller, record)),
    depositorName: (await getDepositor(db, record.depositorId)).name,
    isControlBag: isControlBag(record.path),
    description: descriptionOf(await metadataOf(db, record.id)),
    parent: await parentOf(db, record.path),
    parts: await countParts(db, record.path),
  };
}

/** As they stand in the package's METS. */
export async function recordsOfPackage({ archive }: Caller, reference: string): Promise<RecordView[]> {
  const { db } = archive.catalogue;
  const { descriptive = [], custody, rights = [] } = await metadataOf(db, (await findPackage(db, reference)).id);
  const kinds = [
    ['description', descriptive],
    ['custody', custody ? [custody] : []],
    ['rights', rights],
  ] as const;
  return kinds.flatMap(([about, records]) =>
    records.map((record) => ({
      about,
      schema: record.otherMdType ?? record.mdType,
      xml: record.xml.markup,
      lines: linesOf(record),
    })),
  );
}

export async function pageOfParts(
  { archive }: Caller,
  reference: string,
  page: PageRequest,
): Promise<{ parts: Relative[]; next?: string }> {
  const { db } = archive.catalogue;
  const parent = await findPackage(db, reference);
  const { rows, next } = await pageOf(
    page,
    (stretch) => partsAfter(db, parent.path, stretch),
    ({ path }) => path,
  );
  return { parts: rows, next };
}

/** Of another depositor's work, a limited user learns only what their own record says. */
export async function visibleLinks(caller: Caller, reference: string): Promise<PackageLinks> {
  const { isVersionOf, hasVersion, controlBatches } = await showLinks(caller, reference);
  const isVisible = (work: LinkedWork): boolean => maySee(caller, work.id);
  return {
    isVersionOf: isVersionOf.map((work) => (isVisible(work) ? work : { reference: work.reference })),
    hasVersion: hasVersion.filter(isVisible),
    controlBatches,
  };
}
