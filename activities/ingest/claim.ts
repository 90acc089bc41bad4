import { fingerprintOf } from '../../domain/delivery/fingerprint';
import { discNameOf, shelfOfListings } from '../../domain/discs/listing';
import { Outage } from '../../domain/failures';
import { identifierAssigned } from '../../domain/ingest/events/package';
import { cleanWorkName } from '../../domain/naming/clean';
import { newPackageId } from '../../domain/package/identifiers';
import { nameOnShelf, shelfOfPart } from '../../domain/parents/parent';
import {
  type DeliveryChange,
  getDelivery,
  listDeliveries,
  takeClaim,
  updateDelivery,
} from '../../infra/catalogue/deliveries';
import { takePackageNumber } from '../../infra/catalogue/depositors';
import { packageWithFingerprint } from '../../infra/catalogue/packages';
import { hasErrors, type Step } from './step';
import type { Work } from './work';

/** Finds out whether the archive has this work already, and gives it a package identifier if not. */
export const claimStep: Step = {
  name: 'claim',

  async perform(work) {
    const entries = (await work.entries()).filter((entry) => entry.kind !== 'made');
    const shelf = await shelfOf(work);
    const fingerprint = fingerprintOf(
      work.request.depositor,
      nameOnShelf(shelf, work.delivery.name),
      entries,
      work.request.kind === 'interactive',
    );
    // A work that could not be read whole is nobody's duplicate.
    const twin = (await hasErrors(work)) ? undefined : await twinOf(work, fingerprint);
    if (twin) return { delivery: { ...twin, status: 'duplicate', claim: null } };

    await allotIdentifier(work, shelf);
    return { delivery: { fingerprint, joinedId: null } };
  },
};

/** The folder, in every store, that holds the work's package. */
async function shelfOf({ db, delivery: { parentId, part }, request }: Work): Promise<string> {
  if (request.kind === 'listing') return shelfOfListings(request, new Date());
  if (parentId === null || !part) return `${request.fonds}/${request.collection}`;
  const { packagePath } = await getDelivery(db, parentId);
  if (packagePath === null) throw new Error(`Delivery ${parentId} has parts, and no package identifier.`);
  return shelfOfPart(packagePath, part.place);
}

async function twinOf({ db, delivery, request }: Work, fingerprint: string): Promise<DeliveryChange | undefined> {
  if (!request.checkOnly && !(await takeClaim(db, delivery.id, fingerprint))) {
    const [holder] = await listDeliveries(db, { claim: fingerprint });
    if (holder) await updateDelivery(db, delivery.id, { joinedId: holder.id });
    if (holder && holder.status !== 'running') return { joinedId: holder.id };
    throw new Outage(
      'same-work-running',
      `The same work is being ingested by ${holder ? `run ${holder.runId}` : 'another run'}.`,
    );
  }

  const [joined] =
    delivery.joinedId === null ? [] : await listDeliveries(db, { id: delivery.joinedId, status: 'stored' });
  if (joined) return { duplicateOf: joined.packageId };
  const stored = request.again ? undefined : await packageWithFingerprint(db, fingerprint);
  return stored && { duplicateOf: stored.id, joinedId: null };
}

/** Once for each work, however often it is tried. A check takes no number from the depositor's series. */
async function allotIdentifier(work: Work, shelf: string): Promise<void> {
  const { delivery, request } = work;
  if (delivery.packageId !== null) return;
  await work.workshop.archive.catalogue.transaction(async (db) => {
    const packageId = newPackageId(
      request.depositor,
      request.checkOnly ? 1 : await takePackageNumber(db, request.depositor),
    );
    const name = request.kind === 'listing' ? discNameOf(delivery) : delivery.name;
    const packagePath = `${shelf}/${cleanWorkName(name)}-${packageId}`;
    await work.saveIn(db, {
      delivery: { packageId, packagePath },
      happenings: [identifierAssigned(packageId, delivery.name)],
    });
  });
}
