import { Failure, UsageError } from '../../domain/failures';
import { type Depositor, findDepositor } from '../../infra/catalogue/depositors';
import type { Context } from './context';

export interface DepositorLimit {
  /** The numbers of the only depositors that the caller may know of. An empty list allows none. */
  readonly depositors?: readonly number[];
}

/** With a limit, one that is outside it gets the same answer as one that does not exist. */
export async function allowedDepositor(
  { archive }: Context,
  reference: string,
  depositors: DepositorLimit['depositors'],
): Promise<Depositor> {
  const finding = findDepositor(archive.catalogue.db, reference);
  if (!depositors) return finding;
  const found = await finding.catch((thrown: unknown) => {
    if (thrown instanceof Failure) return undefined;
    throw thrown;
  });
  if (found && depositors.includes(found.number)) return found;
  throw new UsageError('unknown-depositor', `There is no depositor "${reference}" among those that you may see.`);
}
