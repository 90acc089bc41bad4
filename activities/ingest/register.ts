import { ingestEnded } from '../../domain/ingest/events/package';
import { versionFactsOf } from '../../domain/package/version-facts';
import { addCopies } from '../../infra/catalogue/copies';
import { descriptionOf } from '../../infra/catalogue/deliveries';
import { addPackage } from '../../infra/catalogue/packages';
import { contentsOfBag } from './assemble';
import type { Step } from './step';

/** From here on the package is part of the archive. */
export const registerStep: Step = {
  name: 'register',

  async perform(work) {
    const { delivery, request } = work;
    const { id, path } = work.package;
    const { title, plan, createdAt, files } = await contentsOfBag(work);
    const description = await descriptionOf(work.db, delivery.id);
    if (!description || delivery.fingerprint === null)
      throw new Error(`Delivery ${delivery.id} is not ready to register.`);

    const record = {
      id,
      path,
      title,
      deliveredName: delivery.name,
      profile: request.profile,
      plan,
      depositorId: request.depositor,
      deposit: request.deposit ?? null,
      ...versionFactsOf(1, files),
      fingerprint: delivery.fingerprint,
      createdAt: new Date(createdAt),
    };
    return {
      happenings: [ingestEnded(delivery.name, 'stored')],
      delivery: { status: 'stored', claim: null },
      async also(db) {
        await addPackage(db, record, description.metadata, files);
        await addCopies(
          db,
          delivery.storedIn.map((storeId) => ({ packageId: id, storeId, version: 1, verifiedAt: new Date() })),
        );
      },
    };
  },
};
