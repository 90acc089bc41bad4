import { join } from 'node:path';
import { verifySuppliedChecksums } from '../../../domain/checksums/verify';
import { cleaningWarnings, strictly } from '../../../domain/delivery/cleaning';
import type { ListedFile } from '../../../domain/delivery/entry';
import { isLitter } from '../../../domain/delivery/litter';
import {
  type FolderEntry,
  isStaged,
  liesBeside,
  type StagedFile,
  type WorkEntry,
} from '../../../domain/ingest/entries';
import {
  identifierAssigned,
  litterLeftOut,
  planAssigned,
  suppliedChecksumsChecked,
} from '../../../domain/ingest/events/package';
import { cleanWorkName } from '../../../domain/naming/clean';
import { pathToText } from '../../../domain/naming/delivered-path';
import { newPackageId } from '../../../domain/package/identifiers';
import { divideTitle } from '../../../domain/parents/find-parts';
import { titleKeyOf } from '../../../domain/parents/parent';
import { error, type Problem, warning } from '../../../domain/problem';
import { isRecord } from '../../../domain/sip/content';
import { renameAll } from '../../../domain/sip/rename';
import { sortByPlace } from '../../../domain/sip/sort';
import { planInForce } from '../../../infra/archive/plans';
import { setDeliveryPlan, setDescription } from '../../../infra/catalogue/deliveries';
import { getDepositor, takePackageNumber } from '../../../infra/catalogue/depositors';
import { isRegistered } from '../../../infra/catalogue/packages';
import { addParts, hasRunningParts, type LocatedPart, parentWithKey } from '../../../infra/parents/deliveries';
import { locateParts, withBytesOfParts } from '../../../infra/parents/title-source';
import { describeApart } from '../../../infra/records/describe-apart';
import { openSource } from '../../../infra/sources/open-source';
import { stagedBytes } from '../../../infra/staging/staged-bytes';
import { examineStep } from '../examine';
import { hasErrors, type Step } from '../step';
import { besideFilesOf } from '../take-inventory';
import type { Work } from '../work';

// A title's own steps up to the point where its issues or volumes become works of the run.

type PartEntry = FolderEntry & { readonly part: LocatedPart };

/** Each part says this for itself, if it is true of it. */
const LEFT_TO_THE_PARTS = ['default-custody', 'default-rights'];

const NO_PARTS = error(
  'no-parts',
  'This folder holds no issue or volume. A serial is title/year/month/issue, and a work in volumes is work/volume.',
);

export function isPartEntry(entry: WorkEntry): entry is PartEntry {
  return 'part' in entry;
}

export const titleInventory: Step = {
  name: 'inventory',

  async perform(work) {
    const { delivery, staging, parentKind = 'serial' } = work;
    await staging.clear();
    await staging.open();
    const { folderNames } = await getDepositor(work.db, work.request.depositor);
    const tree = await openSource(delivery.source, process.env).inventory(work.signal);
    const { entries, parts, problems } = divideTitle(parentKind, tree, folderNames);
    const folders = (await locateParts(delivery.source, parts)).map(
      (part) => ({ kind: 'folder', path: part.place, modified: part.modified, part }) as const,
    );
    const all = entries.length > 0 ? [...entries, ...folders, ...besideFilesOf(delivery)] : [];
    return { entries: all.map((entry, number) => ({ ...entry, number })), problems };
  },
};

/** The description comes first here, since it tells which parent the delivery belongs to. */
export const titleClaim: Step = {
  name: 'claim',

  async perform(work) {
    const { delivery, request } = work;
    const entries = await work.entries();
    const files = entries.filter(isStaged).filter(({ path }) => !isLitter(path));
    const bytes = stagedBytes(work.staging, files, work.signal);
    const { metadata, problems } = await describeApart(
      {
        name: delivery.name,
        profile: work.profile,
        records: files.flatMap(({ path, size, content }) =>
          isRecord(content) ? [{ path, size, kind: content, beside: liesBeside(path) }] : [],
        ),
        files: [],
        read: (path) => bytes.read(path),
        title: request.title,
        institution: work.workshop.archive.settings.institution,
        depositor: await getDepositor(work.db, request.depositor),
      },
      work.signal,
    );
    await allotParent(work, metadata && titleKeyOf(request.depositor, delivery.name, metadata));
    return {
      problems: entries.length === 0 ? [] : judged(work, problems),
      also: (db) => setDescription(db, delivery.id, metadata && { metadata }),
    };
  },
};

export const titleArrange: Step = {
  name: 'arrange',

  async perform(work) {
    const { delivery, profile } = work;
    const entries = await work.entries();
    if (entries.length === 0) return {};
    const files = entries.filter(isStaged);
    const own = files.filter(({ path }) => !liesBeside(path));
    const depositor = await getDepositor(work.db, work.request.depositor);
    const plan = await planInForce(work.db, profile, depositor);
    const checksums = await verifyLists(work, own);

    const kept = files.filter(({ path }) => !isLitter(path));
    const sorted = sortByPlace(kept, { folderNames: depositor.folderNames, isBag: checksums.bag !== undefined });
    const asRecords = sorted.map((file) => ({ ...file, role: 'metadata' as const }));
    const names = renameAll(cleanWorkName(delivery.name), profile, asRecords, new Map());
    const placements = new Map([...names].map(([file, path]) => [file.path, { role: 'metadata', path } as const]));
    const strays = sorted
      .filter(({ role }) => role !== 'metadata')
      .map(({ path }) =>
        warning('outside-any-part', 'This file is in no issue or volume. It is kept with the title.', pathToText(path)),
      );

    const hasPurpose = entries.some(isPartEntry) || (await isRegistered(work.db, work.package.id));
    const found = [...checksums.problems, ...cleaningWarnings(own), ...strays];
    return {
      entries: files.map((file): StagedFile => ({ ...file, placement: placements.get(file.path) })),
      problems: hasPurpose ? judged(work, found) : [NO_PARTS],
      happenings: [
        suppliedChecksumsChecked(checksums.verified.size, checksums.files, checksums.problems),
        ...own.filter(({ path }) => isLitter(path)).map(litterLeftOut),
        planAssigned(plan, profile.norm),
      ],
      also: (db) => setDeliveryPlan(db, delivery.id, plan),
    };
  },
};

/** A check goes on from here too, to find the parts. */
export const titleExamine: Step = {
  ...examineStep,
  stopsHere: async (work) => (work.request.review && !work.delivery.reviewed) || hasErrors(work),
};

/** The title waits here until none of its parts is running, so that its package is written once for all of them. */
export const titleParts: Step = {
  name: 'normalize',

  async perform(work) {
    const parts = (await work.entries()).filter(isPartEntry).map(({ part }) => part);
    return { also: (db) => addParts(db, work.delivery, parts) };
  },

  stopsHere: async (work) => work.request.checkOnly || hasRunningParts(work.db, work.delivery.id),
};

function judged({ request }: Work, problems: readonly Problem[]): Problem[] {
  const own = problems.filter(({ code }) => !LEFT_TO_THE_PARTS.includes(code));
  return request.strict ? own.map(strictly) : own;
}

/** A title that could not be described has no key, and an identifier all the same, under which its events are logged. */
async function allotParent(work: Work, key: string | undefined): Promise<void> {
  const { delivery, request } = work;
  await work.workshop.archive.catalogue.transaction(async (db) => {
    const known = key === undefined ? undefined : await parentWithKey(db, key);
    const fingerprint = request.checkOnly ? undefined : key;
    if (known) return work.saveIn(db, { delivery: { packageId: known.id, packagePath: known.path, fingerprint } });
    if (delivery.packageId !== null && (key === undefined || delivery.fingerprint === null))
      return work.saveIn(db, { delivery: { fingerprint } });

    const number = request.checkOnly ? 1 : await takePackageNumber(db, request.depositor);
    const packageId = newPackageId(request.depositor, number);
    const packagePath = `${request.fonds}/${request.collection}/${cleanWorkName(delivery.name)}-${packageId}`;
    return work.saveIn(db, {
      delivery: { packageId, packagePath, fingerprint },
      happenings: [identifierAssigned(packageId, delivery.name)],
    });
  });
}

/** A list at the title's level may name the files of its parts, which are then read once more for it. */
async function verifyLists(
  { delivery, staging, signal }: Work,
  own: readonly StagedFile[],
): Promise<Awaited<ReturnType<typeof verifySuppliedChecksums>> & { files: number }> {
  const lists = own.filter(({ content }) => content === 'checksums').map(({ path }) => path);
  const staged = new Set(own.map(({ path }) => path));
  const tree = lists.length > 0 ? (await openSource(delivery.source, process.env).inventory(signal)).entries : [];
  const ofParts = tree.filter((entry): entry is ListedFile => entry.kind === 'file' && !staged.has(entry.path));
  const bytes = withBytesOfParts(
    stagedBytes(staging, own, signal),
    { title: delivery.source, files: ofParts, scratch: join(staging.folder, 'parts') },
    signal,
  );
  // The digests of the parts' files are not known yet. The lists ask `bytes` for those that they need.
  const files = [...own, ...ofParts.map((file) => ({ ...file, md5: '', sha256: '' }))];
  return { ...(await verifySuppliedChecksums({ workName: delivery.name, files, lists, bytes })), files: files.length };
}
