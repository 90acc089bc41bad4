import { UsageError } from '../../domain/failures';
import { foldedName } from '../../domain/users/user';
import type { Caller } from './caller';
import { type MigrationReport, showMigration } from './migration-reports';
import { type Sample, sampleMigration, type SampleOrder } from './migration-samples';
import { approveMigration, type Authorisation } from './migrations';
import { destinationFor, textOfPath } from './places';

/** It takes two people to change what is stored. */
export async function approveAnothersMigration(
  caller: Caller,
  reference: string,
  given: Authorisation,
): Promise<MigrationReport> {
  const { id, author } = await showMigration(caller, reference, { limit: 0 });
  if (foldedName(author) === caller.user.name)
    throw new UsageError('own-migration', 'You drafted this plan, so another admin must approve it.');
  await approveMigration(caller, id, given);
  return showMigration(caller, id);
}

/** Gives the plan as it stands afterwards. */
export async function steerMigration(
  caller: Caller,
  reference: string,
  steer: (caller: Caller, reference: string) => Promise<unknown>,
): Promise<MigrationReport> {
  await steer(caller, reference);
  return showMigration(caller, reference);
}

export async function orderSample(caller: Caller, reference: string, order: SampleOrder): Promise<Sample> {
  return sampleMigration(caller, reference, { ...order, to: textOfPath(await destinationFor(caller, order.to)) });
}
