import { described, ingestEnded, planLabel } from '../../../domain/ingest/events/package';
import { enlarged, partsNewTo } from '../../../domain/parents/holdings';
import { withoutCustody } from '../../../domain/parents/parent';
import { addCopies } from '../../../infra/catalogue/copies';
import { descriptionOf, getDelivery, planOfDelivery } from '../../../infra/catalogue/deliveries';
import { getDepositor } from '../../../infra/catalogue/depositors';
import { addPackage } from '../../../infra/catalogue/packages';
import { VERSION } from '../../../infra/installation';
import { storedPartsOf } from '../../../infra/parents/deliveries';
import { putInStores } from '../store-everywhere';
import type { Work } from '../work';
import { isPartEntry } from './open-title';
import { discsOfTitle, receive, writeParent } from './write-parent';

/** Builds, stores and registers a parent that the archive does not have yet. The caller holds the package's lock. */
export async function storeFirstVersion(work: Work): Promise<void> {
  const { db, delivery, request, profile, bag, parentKind: kind } = work;
  const { id, path } = work.package;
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

  // An earlier try built other bytes, so no store has these yet.
  await work.save({ happenings: written.happenings, delivery: { storedIn: [] } });
  const missed = await putInStores(work, written.files, []);
  const { storedIn } = await getDelivery(db, delivery.id);
  const record = {
    ...{ id, path, title, ...written.facts, fingerprint: key, deliveredName: delivery.name, plan: facts.plan },
    profile: profile.name,
    depositorId: request.depositor,
    deposit: request.deposit ?? null,
    createdAt: new Date(facts.createdAt),
  };
  await work.save({
    problems: [...written.problems, ...missed],
    happenings: [ingestEnded(delivery.name, 'stored')],
    delivery: { status: 'stored' },
    async also(within) {
      await addPackage(within, record, metadata, written.files);
      const verifiedAt = new Date();
      await addCopies(
        within,
        storedIn.map((storeId) => ({ packageId: id, storeId, version: 1, verifiedAt })),
      );
    },
  });
}
