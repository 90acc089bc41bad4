import { checkDigestsOfRecords } from '../../domain/checksums/supplied-premis';
import { verifySuppliedChecksums } from '../../domain/checksums/verify';
import { cleaningWarnings, strictly } from '../../domain/delivery/cleaning';
import type { DeliveredBytes } from '../../domain/delivery/entry';
import { isLitter } from '../../domain/delivery/litter';
import { capturesAmong } from '../../domain/ingest/capture-notes';
import { isObject, isStaged, liesBeside, type StagedFile } from '../../domain/ingest/entries';
import { arrivalOf, suppliedCheck } from '../../domain/ingest/events/arrival';
import { described, litterLeftOut, planAssigned, suppliedChecksumsChecked } from '../../domain/ingest/events/package';
import { creationOf } from '../../domain/ingest/interactive';
import { inheritedHappenings } from '../../domain/ingest/supplied-records';
import type { DeliveredPath } from '../../domain/naming/delivered-path';
import { layoutOfKind } from '../../domain/package/layout';
import { error } from '../../domain/problem';
import type { DescribedWork } from '../../domain/records/describe';
import { arrange } from '../../domain/sip/arrange';
import { isRecord } from '../../domain/sip/content';
import { interactiveContentOf, isSoftware, missingFolders } from '../../domain/sip/interactive';
import { settleMasters } from '../../domain/sip/masters';
import { isMaster, type SortedFile, sortByPlace } from '../../domain/sip/sort';
import { planInForce } from '../../infra/archive/plans';
import { setDeliveryPlan, setDescription } from '../../infra/catalogue/deliveries';
import { type Depositor, getDepositor } from '../../infra/catalogue/depositors';
import { describeApart } from '../../infra/records/describe-apart';
import { stagedBytes } from '../../infra/staging/staged-bytes';
import { fallbackTitleOf } from './fallback-title';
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
    const notes = await capturesAmong({ name, files: placed, subjects: sip.subjects }, bytes);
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
        ...placed.flatMap((file) => (isObject(file) ? arrivalOf(file, checkOf(file.path)) : [])),
      ],
      async also(db) {
        await setDescription(db, work.delivery.id, metadata && { metadata, suppliedMap: structure?.map, ofFiles });
        await setDeliveryPlan(db, work.delivery.id, plan);
      },
    };
  },
};

async function describe(
  work: Work,
  files: readonly SortedFile[],
  depositor: Depositor,
  bytes: DeliveredBytes,
): Promise<DescribedWork> {
  const records = files.flatMap(({ path, size, role, content }) =>
    role === 'metadata' && isRecord(content) ? [{ path, size, kind: content, beside: liesBeside(path) }] : [],
  );
  return describeApart(
    {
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
      title: await fallbackTitleOf(work),
      institution: work.workshop.archive.settings.institution,
      depositor,
    },
    work.signal,
  );
}
