import type { BagInfo } from '../../bagit/bag-info';
import { DECLARATION } from '../../bagit/layout';
import { MAX_LIST_BYTES } from '../../checksums/lines';
import type { ListedEntry } from '../../delivery/entry';
import { checkMets, type LineRange } from '../../mets/rules';
import { checkParentMets } from '../../parents/check-mets';
import { partsIn } from '../../parents/holdings';
import type { Problem } from '../../problem';
import type { PackageFacts } from '../bag-info';
import { identifierIn } from '../identifiers';
import {
  CONTROL_FILES,
  isControlBag,
  isNameOf,
  metsPathOf,
  packageNameIn,
  PAYLOAD,
  TAG_FILES,
  uniqueNameOf,
} from '../layout';
import { listedIn } from '../manifests';
import { type OpenFile, wholeOf } from '../open-file';
import { checkDelivery } from './delivery';
import { checkFacts } from './facts';
import { checkFurtherTables } from './further-tables';
import { checkLayout } from './layout';
import { checkMigrations } from './migrations';
import { Report } from './report';
import type { Subject } from './subject';

/** A bag that says that it is a package, and that has been checked as a bag. */
export interface PackageFolder {
  readonly name: string;
  readonly entries: readonly ListedEntry[];
  readonly info: BagInfo;
  /** The files that do not match their digests. */
  readonly damaged: ReadonlySet<string>;
  readonly open: OpenFile;
}

export interface ProfileVerdict {
  readonly problems: Problem[];
  /** Given if the METS is there and is well-formed, so that it can be held against the schemas. */
  readonly mets?: { readonly path: string; readonly suppliedLines: readonly LineRange[] };
}

/** Holds a package against its profile, and against the delivery that its control files describe. */
export async function checkPackage(folder: PackageFolder): Promise<ProfileVerdict> {
  const report = new Report();
  const facts = checkFacts(folder.info, report);
  if (!facts) return { problems: report.problems() };

  const sizes = new Map<string, number>();
  for (const entry of folder.entries) if (entry.kind === 'file') sizes.set(entry.path, entry.size);
  const name = [...sizes.keys()].map(packageNameIn).find((each) => isNameOf(each ?? '', facts)) ?? folder.name;
  checkName(facts, name, folder.name, report);
  const metsPath = metsPathOf(name);
  // A parent's parts stand in folders beside its payload, and are packages of their own.
  const entries = facts.parent ? folder.entries.filter(isParentsOwn) : folder.entries;
  checkLayout({ id: facts.id, layout: facts.layout, isParent: facts.parent !== undefined, metsPath, entries }, report);

  // A file that is missing has been reported, and counts as empty from here on.
  const read = async (path: string): Promise<Buffer> => {
    const size = sizes.get(path) ?? 0;
    if (size > MAX_LIST_BYTES) report.error('package-file-too-large', `${path} is too large to be checked.`, path);
    return size === 0 || size > MAX_LIST_BYTES ? Buffer.alloc(0) : wholeOf(await folder.open(path));
  };
  await checkTagFiles(read, report);
  const payload = listedIn(await read('manifest-md5.txt'), await read('manifest-sha256.txt'));
  const soundSizes =
    folder.damaged.size === 0 ? sizes : new Map([...sizes].filter(([path]) => !folder.damaged.has(path)));
  const subject: Subject = { facts, name, metsPath, payload, sizes: soundSizes, report };

  const delivery = Object.values(CONTROL_FILES).every((path) => sizes.has(path))
    ? checkDelivery(
        subject,
        {
          listing: await read(CONTROL_FILES.listing),
          correspondence: await read(CONTROL_FILES.correspondence),
          tree: await read(CONTROL_FILES.tree),
          formats: await read(CONTROL_FILES.formats),
        },
        await checkMigrations(subject, read),
      )
    : undefined;
  if (delivery) await checkFurtherTables(subject, delivery, read);
  const parent = facts.parent && {
    ...facts.parent,
    parts: delivery && partsIn(await read(CONTROL_FILES.correspondence)),
  };
  const mets = sizes.has(metsPath) && (await folder.open(metsPath));
  const suppliedLines =
    mets && (await (parent ? checkParentMets(subject, parent, mets) : checkMets(subject, delivery, mets)));
  return { problems: report.problems(), mets: suppliedLines ? { path: metsPath, suppliedLines } : undefined };
}

/** `name` is the one that the METS file has, or else the folder's. */
function checkName({ id, layout }: PackageFacts, name: string, folderName: string, report: Report): void {
  const [isWellFormed, form] =
    layout === 'control' ? [isControlBag(name), 'control_<collection>'] : [identifierIn(name) === id, `<work>-${id}`];
  if (isWellFormed && [name, uniqueNameOf(name, id)].includes(folderName)) return;
  const expected = name === folderName ? form : name;
  report.error('package-folder-name', `The package's folder is named ${folderName}, not ${expected}.`);
}

function isParentsOwn({ kind, path }: ListedEntry): boolean {
  return path.includes('/') ? path.startsWith(`${PAYLOAD}/`) : kind === 'file' || path === PAYLOAD;
}

/** BagIt allows other versions and encodings, and tag files that no manifest protects. A package does not. */
async function checkTagFiles(read: (path: string) => Promise<Buffer>, report: Report): Promise<void> {
  if (!/^BagIt-Version: 1\.0\s+Tag-File-Character-Encoding: UTF-8\s*$/.test((await read(DECLARATION)).toString())) {
    report.error('package-bag-version', `${DECLARATION} does not declare BagIt 1.0 in UTF-8.`, DECLARATION);
  }
  const listed = listedIn(await read('tagmanifest-md5.txt'), await read('tagmanifest-sha256.txt'));
  for (const path of TAG_FILES.filter((each) => !each.startsWith('tagmanifest-'))) {
    const { md5, sha256 } = listed.get(path) ?? {};
    if (!md5 || !sha256) report.error('package-tag-unlisted', `${path} is not in both tag manifests.`, path);
  }
}
