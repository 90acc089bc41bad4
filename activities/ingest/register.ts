import { sizeOf } from '../../domain/batches';
import { ingestEnded } from '../../domain/ingest/events/package';
import { PAYLOAD } from '../../domain/package/layout';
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
    const manifest = files.find((file) => file.path === 'manifest-md5.txt');
    if (!description || !manifest || delivery.fingerprint === null)
      throw new Error(`Delivery ${delivery.id} is not ready to register.`);

    const payload = files.filter((file) => file.path.startsWith(`${PAYLOAD}/`));
    const record = {
      id,
      path,
      title,
      deliveredName: delivery.name,
      profile: request.profile,
      plan,
      depositorId: request.depositor,
      deposit: request.deposit ?? null,
      version: 1,
      fileCount: payload.length,
      bytes: sizeOf(payload),
      fingerprint: delivery.fingerprint,
      manifestMd5: manifest.md5,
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
