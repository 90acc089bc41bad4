import { identifiersOf, unitOf } from '../../domain/exports/premis/unit';
import { BadInput, UsageError } from '../../domain/failures';
import { dataOf, entitiesIn, sectionsOf } from '../../domain/mets/read/sections';
import { childrenOf, textOf, type XmlElement } from '../../domain/xml/tree';
import { surveyStores } from '../../infra/archive/stores';
import type { VersionedFile } from '../../infra/catalogue/files';
import { findPackage, type PackageRecord } from '../../infra/catalogue/packages';
import { filesAfter, type ListedPackage, packagesAfter } from '../../infra/catalogue/pages';
import { historyOf } from '../../infra/exports/history';
import { Outlet } from '../../infra/exports/outlet';
import { PREVIEWED_TYPES, previewOf, type PreviewSize } from '../../infra/previews/preview';
import type { Context } from './context';
import type { DepositorLimit } from './depositor-limit';
import { selectOne } from './export-selection';
import { pageOf, type PageRequest } from './paging';

export interface FileView extends VersionedFile {
  readonly hasPreview: boolean;
}

export interface TechnicalRecord {
  /** The name of its top element: `object` for PREMIS, `mix`, and so on. */
  readonly schema: string;
  /** Each name is the path of an element, from the top one. */
  readonly properties: readonly { name: string; value: string }[];
}

/** What stands for a package in a list, the best first. */
const COVER_USES = ['thumbnail', 'reference image', 'master image', undefined];

export async function pageOfPackages(
  { archive, depositors }: Context & DepositorLimit,
  page: PageRequest,
): Promise<{ packages: ListedPackage[]; next?: string }> {
  const { rows, next } = await pageOf(
    page,
    (stretch) => packagesAfter(archive.catalogue.db, { ...stretch, depositors }),
    ({ id }) => id,
  );
  return { packages: rows, next };
}

export async function pageOfFiles(
  { archive }: Context,
  reference: string,
  query: PageRequest & { version?: number; use?: string; images?: boolean },
): Promise<{ files: FileView[]; next?: string }> {
  const { db } = archive.catalogue;
  const { id, path, version: latest } = await findPackage(db, reference);
  const { version = latest, use, images } = query;
  if (version > latest) throw new UsageError('unknown-version', `${path} has no version ${version}.`);
  const mimeTypes = images ? PREVIEWED_TYPES : undefined;
  const { rows, next } = await pageOf(
    query,
    (stretch) => filesAfter(db, { id, version }, { ...stretch, use, mimeTypes }),
    (file) => file.path,
  );
  return { files: rows.map(viewOf), next };
}

/** With what the package's METS says of it. */
export async function showFile(
  context: Context,
  reference: string,
  name: string,
): Promise<FileView & { technical: TechnicalRecord[] }> {
  const { record, file } = await findFile(context, reference, name);
  const technical = file.objectId === undefined ? [] : await technicalRecordsOf(context, record.id, file.objectId);
  return { ...viewOf(file), technical };
}

export async function previewFile(
  context: Context,
  reference: string,
  name: string,
  size: PreviewSize,
): Promise<Buffer> {
  const { record, file } = await findFile(context, reference, name);
  if (!viewOf(file).hasPreview) throw new BadInput('no-preview', `${file.path} is no image that can be shown.`);
  return preview(context, record, file, size);
}

export async function previewPackage(context: Context, reference: string, size: PreviewSize): Promise<Buffer> {
  const { db } = context.archive.catalogue;
  const record = await findPackage(db, reference);
  for (const use of COVER_USES) {
    const [file] = await filesAfter(db, record, { limit: 1, use, mimeTypes: PREVIEWED_TYPES });
    if (file) return preview(context, record, file, size);
  }
  throw new UsageError('unknown-file', `${record.path} has no image that can be shown.`);
}

function preview(context: Context, record: PackageRecord, file: VersionedFile, size: PreviewSize): Promise<Buffer> {
  return previewOf(context.archive.home, file, size, async function* () {
    yield* new Outlet(context, record, await surveyStores(context.archive)).bytes(file, { verifyFirst: true });
  });
}

async function findFile(
  { archive }: Context,
  reference: string,
  name: string,
): Promise<{ record: PackageRecord; file: VersionedFile }> {
  const record = await findPackage(archive.catalogue.db, reference);
  const [file] = await filesAfter(archive.catalogue.db, record, { limit: 1, file: name });
  if (!file) throw new UsageError('unknown-file', `${record.path} has no file "${name}".`);
  return { record, file };
}

async function technicalRecordsOf(context: Context, packageId: string, objectId: string): Promise<TechnicalRecord[]> {
  const isOurs = (object: XmlElement): boolean => identifiersOf(unitOf(object), 'objectIdentifier').includes(objectId);
  for await (const parts of historyOf(context.archive.catalogue.db, await selectOne(context, packageId)).mets()) {
    const section = parts.find((part) => part.name === 'amdSec' && entitiesIn(part, 'object').some(isOurs));
    if (!section) continue;
    return sectionsOf(section, 'techMD')
      .flatMap((techMD) => dataOf(techMD) ?? [])
      .flatMap((data) => childrenOf(data))
      .map((top) => ({ schema: top.name, properties: childrenOf(top).flatMap((child) => leavesOf(child)) }));
  }
  return [];
}

function leavesOf(element: XmlElement, above = ''): TechnicalRecord['properties'] {
  const [name, children] = [`${above}${element.name}`, childrenOf(element)];
  return children.length === 0
    ? [{ name, value: textOf(element) }]
    : children.flatMap((child) => leavesOf(child, `${name}/`));
}

function viewOf(file: VersionedFile): FileView {
  return { ...file, hasPreview: PREVIEWED_TYPES.includes(file.mimeType ?? '') };
}
