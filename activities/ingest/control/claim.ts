import { controlKeyOf } from '../../../domain/control-batches/batch';
import { identifierAssigned } from '../../../domain/ingest/events/package';
import { depositorCode, newPackageId } from '../../../domain/package/identifiers';
import { controlBagNameOf } from '../../../domain/package/layout';
import { error, type Problem } from '../../../domain/problem';
import { takePackageNumber } from '../../../infra/catalogue/depositors';
import { parentWithKey } from '../../../infra/parents/deliveries';
import type { Step } from '../step';
import type { Work } from '../work';

/** Finds the collection's control bag, stored or still to be, or gives it its identifier. */
export const controlClaim: Step = {
  name: 'claim',

  async perform(work) {
    const { delivery, request } = work;
    const { fonds, collection, depositor, checkOnly } = request;
    const packagePath = `${fonds}/${collection}/${controlBagNameOf(collection)}`;
    const key = controlKeyOf(depositor, packagePath);

    await work.workshop.archive.catalogue.transaction(async (db) => {
      const known = (await parentWithKey(db, key))?.id;
      const packageId = known ?? newPackageId(depositor, checkOnly ? 1 : await takePackageNumber(db, depositor));
      await work.saveIn(db, {
        delivery: { packageId, packagePath, fingerprint: checkOnly ? undefined : key },
        happenings: known === undefined ? [identifierAssigned(packageId, delivery.name)] : [],
      });
    });
    return { problems: await takenByAnother(work, packagePath) };
  },
};

/** Readers may be confined to one depositor's packages, so a bag never holds the batches of two. */
export async function takenByAnother({ db, request }: Work, path: string): Promise<Problem[]> {
  const bag = await db.package.findUnique({ where: { path }, select: { depositorId: true } });
  if (!bag || bag.depositorId === request.depositor) return [];
  const message = `${path} is the control bag of depositor ${depositorCode(bag.depositorId)}. Ingest these batches and their works with another --fonds or --collection.`;
  return [error('control-bag-taken', message)];
}
