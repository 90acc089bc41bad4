import { described, planLabel } from '../../../domain/ingest/events/package';
import { enlarged, partsNewTo } from '../../../domain/parents/holdings';
import { withoutCustody } from '../../../domain/parents/parent';
import { descriptionOf, planOfDelivery } from '../../../infra/catalogue/deliveries';
import { getDepositor } from '../../../infra/catalogue/depositors';
import { VERSION } from '../../../infra/installation';
import { storedPartsOf } from '../../../infra/parents/deliveries';
import { storeAsFirstVersion } from '../first-delivery';
import type { Work } from '../work';
import { isPartEntry } from './open-title';
import { discsOfTitle, receive, writeParent } from './write-parent';

/** Builds, stores and registers a parent that the archive does not have yet. The caller holds the package's lock. */
export async function storeFirstVersion(work: Work): Promise<void> {
  const { db, delivery, request, profile, bag, parentKind: kind } = work;
  const { id } = work.package;
  const description = await descriptionOf(db, delivery.id);
  const key = delivery.fingerprint;
  if (!description || !kind || key === null) throw new Error(`Delivery ${delivery.id} is no title that is ready.`);
  const metadata = withoutCustody(description.metadata);
  const { title } = metadata;

  await bag.clear();
  const own = (await work.entries()).filter((entry) => !isPartEntry(entry));
  const none = { name: delivery.name, entries: [], parts: [] };
  const parts = partsNewTo(none, await storedPartsOf(db, work.package));
  const holdings = enlarged(none, await receive(work, bag, own, 1), parts);
  const facts = {
    ...{ id, title, profile, version: 1, depositor: request.depositor, deposit: request.deposit },
    sourceOrganization: (await getDepositor(db, request.depositor)).name,
    createdAt: new Date().toISOString(),
    softwareVersion: VERSION,
    plan: planLabel(await planOfDelivery(db, delivery.id)),
    parent: { kind, key },
  };
  await work.save({ happenings: [described(metadata)] });
  const written = await writeParent(work, bag, {
    facts,
    metadata,
    holdings,
    discs: discsOfTitle(work, own),
    events: [],
  });
  await storeAsFirstVersion(work, { ...written, facts, metadata, key });
}
