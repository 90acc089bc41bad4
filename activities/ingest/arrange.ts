import { checkDigestsOfRecords } from '../../domain/checksums/supplied-premis';
import { type SuppliedChecksums, verifySuppliedChecksums } from '../../domain/checksums/verify';
import { isCaptureNote, MAX_CAPTURE_NOTE_BYTES, readCaptureNote } from '../../domain/delivery/capture-note';
import { cleaningWarnings, strictly } from '../../domain/delivery/cleaning';
import type { DeliveredBytes } from '../../domain/delivery/entry';
import { isLitter } from '../../domain/delivery/litter';
import { isObject, isStaged, liesBeside, type StagedFile } from '../../domain/ingest/entries';
import {
  captured,
  checkedAgainstSupplied,
  digestsCalculated,
  objectIdentified,
  renamed,
  type SuppliedCheck,
} from '../../domain/ingest/events/object';
import { described, litterLeftOut, planAssigned, suppliedChecksumsChecked } from '../../domain/ingest/events/package';
import { creationOf } from '../../domain/ingest/interactive';
import { inheritedHappenings } from '../../domain/ingest/supplied-records';
import { type DeliveredPath, pathToText } from '../../domain/naming/delivered-path';
import { layoutOfKind } from '../../domain/package/layout';
import type { Happening } from '../../domain/premis/occasion';
import { error, type Problem, warning } from '../../domain/problem';
import { describeWork } from '../../domain/records/describe';
import { arrange, type Sip } from '../../domain/sip/arrange';
import { isRecord } from '../../domain/sip/content';
import { interactiveContentOf, isSoftware, missingFolders } from '../../domain/sip/interactive';
import { settleMasters } from '../../domain/sip/masters';
import { isMaster, type SortedFile, sortByPlace } from '../../domain/sip/sort';
import { planInForce } from '../../infra/archive/plans';
import { setDeliveryPlan, setDescription } from '../../infra/catalogue/deliveries';
import { type Depositor, getDepositor } from '../../infra/catalogue/depositors';
import { stagedBytes } from '../../infra/staging/staged-bytes';
import type { Step } from './step';
import type { Work } from './work';

const NO_CONTENT = error('no-content', 'There is nothing to preserve here: no file but records, checksums and litter.');

/** Verifies the supplied checksums, cleans, reads the records, and plans the SIP. */
export const arrangeStep: Step = {
  name: 'arrange',

  async perform(work) {
    const entries = await work.entries();
    if (entries.length === 0) return {};
    const { name } = work.delivery;
    const layout = layoutOfKind(work.request.kind);
    const isInteractive = layout === 'interactive';
    const files = entries
      .filter(isStaged)
      .map((file) => (isInteractive ? { ...file, content: interactiveContentOf(file) } : file));
    const isUntouched = (path: DeliveredPath): boolean => isInteractive && isSoftware(path);
    const own = files.filter(({ path }) => !liesBeside(path));
    const bytes = stagedBytes(work.staging, files, work.signal);
    const depositor = await getDepositor(work.db, work.request.depositor);
    const plan = await planInForce(work.db, work.profile, depositor);

    const lists = own.filter(({ content }) => content === 'checksums').map(({ path }) => path);
    const checksums = await verifySuppliedChecksums({ workName: name, files: own, lists, bytes });
    const kept = files.filter(({ path }) => isUntouched(path) || !isLitter(path));
    const sorted = sortByPlace(kept, {
      folderNames: depositor.folderNames,
      isBag: checksums.bag !== undefined,
      layout,
    });
    const {
      metadata,
      structure,
      ofFiles,
      inherited = [],
      ...description
    } = await describe(work, sorted, depositor, bytes);
    const byRecords = await checkDigestsOfRecords({ structure, ofFiles }, checksums.verified, bytes);

    const sip = arrange({
      name,
      packageId: work.package.id,
      profile: work.profile,
      files: sorted,
      pages: structure?.pages ?? [],
    });
    const placed = files.map((file): StagedFile => ({ ...file, placement: sip.placements.get(file.path) }));
    const notes = await captureNotes(placed, sip, bytes);
    const cleaned = own.filter(({ path }) => !isUntouched(path));
    const creation = isInteractive
      ? creationOf({ ...description, metadata }, placed)
      : { happenings: [], problems: [] };
    const checkOf = suppliedCheck(checksums, byRecords);
    const checksumProblems = [...checksums.problems, ...byRecords.problems];
    const hasContent = placed.some(isObject) || entries.some((entry) => 'refused' in entry);

    const problems = [
      ...checksumProblems,
      ...(isInteractive ? missingFolders(sorted) : []),
      ...cleaningWarnings(cleaned),
      ...description.problems,
      ...notes.problems,
      ...creation.problems,
    ];
    return {
      entries: placed,
      problems: hasContent
        ? problems.map((problem) => (work.request.strict ? strictly(problem) : problem))
        : [NO_CONTENT, ...checksumProblems],
      happenings: [
        suppliedChecksumsChecked(
          own.filter(({ path }) => checkOf(path).outcome === 'verified').length,
          own.length,
          checksumProblems,
        ),
        ...cleaned.filter(({ path }) => isLitter(path)).map(litterLeftOut),
        ...(metadata ? [described(metadata)] : []),
        planAssigned(plan, work.profile.norm),
        ...inheritedHappenings(inherited, sip.placements),
        ...creation.happenings,
        ...notes.happenings,
        ...placed.flatMap((file) =>
          isObject(file) ? arrivalOf(file, file.placement.id, file.placement.path, checkOf(file.path)) : [],
        ),
      ],
      async also(db) {
        await setDescription(db, work.delivery.id, metadata && { metadata, suppliedMap: structure?.map, ofFiles });
        await setDeliveryPlan(db, work.delivery.id, plan);
      },
    };
  },
};

function describe(
  work: Work,
  files: readonly SortedFile[],
  depositor: Depositor,
  bytes: DeliveredBytes,
): ReturnType<typeof describeWork> {
  const records = files.flatMap(({ path, size, role, content }) =>
    role === 'metadata' && isRecord(content) ? [{ path, size, kind: content, beside: liesBeside(path) }] : [],
  );
  return describeWork({
    name: work.delivery.name,
    profile: work.profile,
    records,
    files: files.map(({ path }) => path).filter((path) => !liesBeside(path)),
    content: {
      objects: files.filter(({ role }) => role !== 'metadata').map(({ path }) => path),
      masters: settleMasters(files, [])
        .filter((file) => isMaster(file) || file.role === 'work')
        .map(({ path }) => path),
    },
    read: (path) => bytes.read(path),
    title: work.request.title,
    institution: work.workshop.archive.settings.institution,
    depositor,
  });
}

function suppliedCheck(
  byLists: SuppliedChecksums,
  byRecords: Pick<SuppliedChecksums, 'verified' | 'problems'>,
): (path: DeliveredPath) => SuppliedCheck {
  const doubted = new Set(byRecords.problems.filter(({ holds }) => holds).map(({ path }) => path));
  return (path) => {
    if (byLists.mismatched.has(path) || doubted.has(path) || doubted.has(pathToText(path)))
      return { outcome: 'mismatch' };
    const by = [...(byLists.verified.get(path) ?? []), ...(byRecords.verified.get(path) ?? [])];
    return by.length > 0 ? { outcome: 'verified', by } : { outcome: 'none supplied' };
  };
}

function arrivalOf(file: StagedFile, id: string, sipPath: string, check: SuppliedCheck): Happening[] {
  return [
    digestsCalculated(id, file, file.readAt),
    checkedAgainstSupplied(id, check),
    objectIdentified(id),
    renamed(id, file.path, sipPath),
  ];
}

async function captureNotes(
  files: readonly StagedFile[],
  sip: Sip,
  bytes: DeliveredBytes,
): Promise<{ happenings: Happening[]; problems: Problem[] }> {
  const byPath = new Map(files.map((file) => [file.path, file]));
  const happenings: Happening[] = [];
  const problems: Problem[] = [];
  for (const { path, size } of files.filter((file) => file.placement?.role === 'control' && isCaptureNote(file.path))) {
    const subject = byPath.get(sip.subjects.get(path) ?? path);
    const note = size <= MAX_CAPTURE_NOTE_BYTES ? readCaptureNote(await bytes.read(path)) : undefined;
    if (note && subject && subject.path !== path && isObject(subject)) {
      happenings.push(captured(subject.placement.id, note, subject.modified));
    } else {
      const cause = note
        ? 'no file beside it has its name'
        : 'it needs a line each for the device, the applications, the person and the organisation';
      problems.push(
        warning('capture-note-unused', `This capture note is kept, but makes no event: ${cause}.`, pathToText(path)),
      );
    }
  }
  return { happenings, problems };
}
