import { verifySuppliedChecksums } from '../../../domain/checksums/verify';
import { batchesAmong, batchesHeldIn, isWithin } from '../../../domain/control-batches/batch';
import { isMasterList } from '../../../domain/control-batches/master-list';
import { titleOfControlBag } from '../../../domain/control-batches/record';
import { settleBatches } from '../../../domain/control-batches/settle';
import { looseAmong, placeBatches } from '../../../domain/control-batches/sip';
import { cleaningWarnings, strictly } from '../../../domain/delivery/cleaning';
import { isLitter } from '../../../domain/delivery/litter';
import { isObject, isStaged, liesBeside, type StagedFile } from '../../../domain/ingest/entries';
import { arrivalOf, suppliedCheck } from '../../../domain/ingest/events/arrival';
import { litterLeftOut, planAssigned, suppliedChecksumsChecked } from '../../../domain/ingest/events/package';
import { pathToText } from '../../../domain/naming/delivered-path';
import { isInBatch } from '../../../domain/package/layout';
import { error, isError, warning } from '../../../domain/problem';
import { type DescribedWork, describeWork } from '../../../domain/records/describe';
import { planInForce } from '../../../infra/archive/plans';
import { setDeliveryPlan, setDescription } from '../../../infra/catalogue/deliveries';
import { getDepositor } from '../../../infra/catalogue/depositors';
import { deleteEntries } from '../../../infra/catalogue/entries';
import { filesOf } from '../../../infra/catalogue/files';
import { stagedBytes } from '../../../infra/staging/staged-bytes';
import { hasErrors, type Step } from '../step';
import type { Work } from '../work';
import { linkBatches } from './link';

const NO_BATCHES = error('no-content', 'There is nothing to preserve here: no control_loteN folder holds a file.');

/** Verifies the supplied checksums, tells the new batches from those that the bag has, and plans their files' names. */
export const controlArrange: Step = {
  name: 'arrange',

  async perform(work) {
    const entries = await work.entries();
    if (entries.length === 0) return {};
    const { delivery, request, profile } = work;
    const files = entries.filter(isStaged);
    const own = files.filter(({ path }) => !liesBeside(path));
    const lists = own.filter(({ path, content }) => content === 'checksums' && !isMasterList(path));
    const checksums = await verifySuppliedChecksums({
      workName: delivery.name,
      files: own,
      lists: lists.map(({ path }) => path),
      bytes: stagedBytes(work.staging, own, work.signal),
    });

    const held = (await filesOf(work.db, work.package.id, 'all')).filter(({ until }) => until === undefined);
    const settlement = settleBatches(batchesAmong(entries), batchesHeldIn(held));
    const { known, fresh } = settlement;
    const loose = looseAmong(entries, settlement);
    const isSound = !checksums.problems.some(isError) && !(await hasErrors(work));
    if (isSound && known.length + fresh.length === 0) return { problems: [NO_BATCHES] };
    const heldBytes = new Set(held.map(({ sha256 }) => sha256));
    if (isSound && fresh.length === 0 && loose.every(({ sha256 }) => heldBytes.has(sha256)))
      return { delivery: { status: 'duplicate', duplicateOf: work.package.id } };

    const repeated = new Set(
      entries.filter((entry) => 'path' in entry && known.some((batch) => isWithin(batch, entry.path))),
    );
    const news = own.filter((file) => !repeated.has(file));
    const bag = { ...work.package, objects: held.filter(({ path }) => isInBatch(path)).length };
    const placements = placeBatches(bag, fresh, loose);
    const placed = news.map((file): StagedFile => ({ ...file, placement: placements.get(file.path) }));
    const { metadata, problems: ofRecords } = await describe(work, [
      ...loose,
      ...files.filter(({ path }) => liesBeside(path)),
    ]);
    const plan = await planInForce(work.db, profile, await getDepositor(work.db, request.depositor));
    const checkOf = suppliedCheck(checksums);

    const strays = checksums.bag === undefined ? loose.filter((file) => !lists.includes(file)) : [];
    const problems = [
      ...checksums.problems,
      ...settlement.holds,
      ...cleaningWarnings(news),
      ...strays.map(({ path }) =>
        warning('outside-any-batch', 'This file is in no batch. It is kept as it was received.', pathToText(path)),
      ),
      // The works say so, if they lack custody or rights.
      ...ofRecords.filter(isError),
      ...(await linkBatches(work, fresh)).problems,
    ];
    return {
      entries: placed,
      problems: request.strict ? problems.map(strictly) : problems,
      happenings: [
        suppliedChecksumsChecked(checksums.verified.size, own.length, checksums.problems),
        ...news.filter(({ path }) => isLitter(path)).map(litterLeftOut),
        planAssigned(plan, profile.norm),
        ...placed.flatMap((file) => (isObject(file) ? arrivalOf(file, checkOf(file.path)) : [])),
      ],
      async also(db) {
        // What the bag has already is not examined again.
        await deleteEntries(
          db,
          delivery.id,
          [...repeated].map(({ number }) => number),
        );
        await setDescription(db, delivery.id, metadata && { metadata });
        await setDeliveryPlan(db, delivery.id, plan);
      },
    };
  },
};

/** A control bag needs no description, and takes custody and rights as a work does. */
async function describe(work: Work, files: readonly StagedFile[]): Promise<DescribedWork> {
  const bytes = stagedBytes(work.staging, files, work.signal);
  return describeWork({
    name: work.delivery.name,
    profile: work.profile,
    records: files.flatMap(({ path, size, content: kind }) =>
      kind === 'custody' || kind === 'metsrights' || kind === 'premis'
        ? [{ path, size, kind, beside: liesBeside(path) }]
        : [],
    ),
    files: [],
    read: (path) => bytes.read(path),
    title: titleOfControlBag(work.request.collection),
    institution: work.workshop.archive.settings.institution,
    depositor: await getDepositor(work.db, work.request.depositor),
  });
}
