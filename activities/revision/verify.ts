import { BadInput } from '../../domain/failures';
import { verifiedBeforeChange } from '../../domain/revision/events';
import { updateCopy } from '../../infra/catalogue/copies';
import { faultsAmong, isInBag, placementsAt } from '../../infra/copies/placement';
import type { Earlier } from './earlier';
import { holdersOf, noCurrentCopy } from './holders';
import type { Job } from './job';

/** Reads every byte of the bag in each store that could take the new version. One of them must have it whole. */
export async function verifyPackage(job: Job, { record, files }: Pick<Earlier, 'record' | 'files'>): Promise<void> {
  const { online, offline } = await holdersOf(job);
  const current = online.filter(({ copy }) => copy.version === record.version && copy.changingTo === null);
  if (current.length === 0) throw noCurrentCopy(record, offline);

  const history = { record, files };
  const bag = placementsAt(history, record.version).filter((placement) => isInBag(history, placement));
  const damage: string[] = [];
  for (const { store, copy } of current) {
    const faulty = (await faultsAmong(store, bag, { signal: job.signal })).map(({ file }) => file.path);
    await job.log([verifiedBeforeChange(store.name, { version: record.version, files: bag.length }, faulty)]);
    if (faulty[0] !== undefined) await updateCopy(job.db, copy, { damaged: true });
    if (faulty[0] !== undefined || copy.damaged)
      damage.push(`${store.name}: ${faulty[0] ?? 'a file of an earlier version'}`);
  }
  if (damage.length < current.length) return;
  throw new BadInput(
    'package-damaged',
    `No online store has ${record.path} undamaged (${damage.join('; ')}). Repair it with "legajo fixity run", and try again.`,
  );
}
