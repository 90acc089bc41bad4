import { DECLARATION } from '../../../domain/bagit/layout';
import { controlKeyOf } from '../../../domain/control-batches/batch';
import { BadInput } from '../../../domain/failures';
import { described, planLabel } from '../../../domain/ingest/events/package';
import { writeMets } from '../../../domain/mets/write';
import type { PackageFacts } from '../../../domain/package/bag-info';
import { surveyStores } from '../../../infra/archive/stores';
import { descriptionOf, planOfDelivery } from '../../../infra/catalogue/deliveries';
import { getDepositor } from '../../../infra/catalogue/depositors';
import { identityOfBag } from '../../../infra/control-batches/stored-bag';
import { VERSION } from '../../../infra/installation';
import type { Store } from '../../../infra/stores/store';
import { storeAsFirstVersion } from '../first-delivery';
import { describePackage } from '../package-description';
import type { Work } from '../work';
import { additionsTo } from './additions';
import { takenByAnother } from './claim';
import { linkBatches } from './link';
import { writeControlBag } from './write-bag';

/** Builds, stores and registers a control bag that the archive does not have yet. The caller holds the bag's lock. */
export async function storeFirstBatches(work: Work): Promise<void> {
  const { db, delivery, request, profile, bag } = work;
  const { id, path } = work.package;
  const taken = await takenByAnother(work, path);
  if (taken.length > 0) return work.save({ problems: taken });
  await requireVacant(work);

  const description = await descriptionOf(db, delivery.id);
  if (!description) throw new Error(`Delivery ${delivery.id} has no description.`);
  const nothing = { version: 0, holdings: { name: delivery.name, entries: [], parts: [] }, batches: [] };
  const additions = await additionsTo(nothing, work);
  if (!additions) return;

  const links = await linkBatches(work, additions.batches);
  const metadata = { ...description.metadata, descriptive: [...description.metadata.descriptive, ...links.records] };
  const facts: PackageFacts = {
    ...{ id, profile, title: metadata.title, layout: 'control', version: 1 },
    ...{ depositor: request.depositor, deposit: request.deposit },
    sourceOrganization: (await getDepositor(db, request.depositor)).name,
    createdAt: new Date().toISOString(),
    softwareVersion: VERSION,
    plan: planLabel(await planOfDelivery(db, delivery.id)),
  };
  await work.save({ problems: links.problems, happenings: [described(metadata)] });
  await bag.clear();
  const written = await writeControlBag(work, bag, {
    ...{ facts, additions, kept: [] },
    mets: async () =>
      writeMets({ ...(await describePackage(work, additions.plan)), metadata, createdAt: facts.createdAt }),
  });
  await storeAsFirstVersion(work, { ...written, facts, metadata, key: controlKeyOf(request.depositor, path) });
}

/** The bag was never registered, so what reached a store is no part of the archive. The caller holds the bag's lock. */
export async function withdrawFirstBatches(work: Work): Promise<void> {
  const { path } = work.package;
  for (const { store } of (await surveyStores(work.workshop.archive, work.signal)).online) {
    if (!(await isOursToWrite(work, store))) continue;
    await store.remove([`${path}/${DECLARATION}`]);
    await store.abandonPackage(path);
  }
}

async function requireVacant(work: Work): Promise<void> {
  for (const { store } of (await surveyStores(work.workshop.archive, work.signal)).online) {
    if (await isOursToWrite(work, store)) continue;
    const fact = `Store ${store.name} has a control bag at ${work.package.path} that the catalogue lacks.`;
    throw new BadInput('control-bag-unknown', `${fact} Take it in with "legajo rebuild", or move it away.`);
  }
}

/** The path has no UUID in it, so what is there need not be an earlier try of ours. */
async function isOursToWrite({ package: { id, path } }: Work, store: Store): Promise<boolean> {
  const found = await identityOfBag(store, path);
  if (found) return found.id === id && found.version === 1;
  return !(await store.listLevel(path)).files.some((file) => file.path === `${path}/${DECLARATION}`);
}
