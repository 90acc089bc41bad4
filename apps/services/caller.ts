import { Failure, UsageError } from '../../domain/failures';
import { depositorCode, identifierIn } from '../../domain/package/identifiers';
import type { User } from '../../domain/users/user';
import type { EngineContext } from './context';
import type { DepositorLimit } from './depositor-limit';
import { choose } from './runs';

/** A user of the API. Unlike somebody at the command line, they reach only some folders, and perhaps some depositors. */
export interface Caller extends EngineContext, DepositorLimit {
  readonly user: User;
}

/** An identifier starts with its depositor's number, so this needs no look-up. */
export function maySee({ depositors }: DepositorLimit, identifier: string | undefined): boolean {
  return depositors?.some((number) => identifier?.startsWith(depositorCode(number))) ?? true;
}

/** Another's package is refused before it is looked for, so the answer does not tell whether it exists. */
export function requireOwnPackage(caller: DepositorLimit, reference: string): void {
  if (maySee(caller, (identifierIn(reference) ?? reference).toLowerCase())) return;
  throw new UsageError('unknown-package', `There is no package "${reference}" among those that you may see.`);
}

/** Of a run or one of its works. Only an ingest or a check belongs to a depositor. */
export async function requireOwnRun({ archive, depositors }: Caller, reference: string): Promise<void> {
  if (!depositors) return;
  const chosen = await choose(archive.catalogue.db, reference).catch((thrown: unknown) => {
    if (thrown instanceof Failure) return undefined;
    throw thrown;
  });
  const isDelivery = chosen?.run.kind === 'ingest' || chosen?.run.kind === 'check';
  if (isDelivery && depositors.includes(Number(Reflect.get(chosen.run.request, 'depositor')))) return;
  throw new UsageError('unknown-run', `There is no run or work "${reference}" among those that you may see.`);
}
