import type { DeliveryStatus } from '../../domain/ingest/standing';
import { pathToText } from '../../domain/naming/delivered-path';
import { error, type Problem } from '../../domain/problem';
import type { Database } from '../../infra/catalogue/database';
import { type Delivery, getDelivery, listDeliveries } from '../../infra/catalogue/deliveries';
import { findPackage } from '../../infra/catalogue/packages';
import { getRun } from '../../infra/catalogue/runs';
import { problemsOf } from '../../infra/catalogue/steps';
import type { Context } from './context';

/** What became of one work. */
export interface WorkOutcome {
  readonly source: string;
  readonly status: DeliveryStatus;
  /** The package's identifier. A work that is not stored has one too, under which its events are logged. */
  readonly id?: string;
  /** Only of a package that is in the stores. */
  readonly path?: string;
  readonly problems: readonly Problem[];
}

export interface IngestOutcome {
  readonly runId: string;
  readonly packages: readonly WorkOutcome[];
  /** Those that belong to no work. */
  readonly problems: readonly Problem[];
}

/** Of all the run's works, or only of those named. */
export async function ingestOutcome(
  { archive }: Context,
  runId: string,
  only?: readonly string[],
): Promise<IngestOutcome> {
  const { db } = archive.catalogue;
  const packages: WorkOutcome[] = [];
  const deliveries = await listDeliveries(db, { runId });
  const named = new Set(only ?? deliveries.map(({ id }) => id));
  // A title's outcome follows from its parts', and theirs from a decision on it.
  const titles = new Set(deliveries.filter(({ id }) => named.has(id)).map(({ parentId }) => parentId));
  for (const delivery of deliveries) {
    const { id, parentId } = delivery;
    if (named.has(id) || titles.has(id) || named.has(parentId ?? '')) packages.push(await outcomeOf(db, delivery));
  }
  const { status, waitingFor = 'for no known cause', problems } = await getRun(db, runId);
  const failure = status === 'failed' ? [error('run-failed', `The run failed: ${waitingFor}`)] : [];
  const cancellation = status === 'cancelled' ? [error('cancelled', 'The run was cancelled.')] : [];
  return { runId, packages, problems: [...failure, ...cancellation, ...(only ? [] : problems)] };
}

export async function outcomeOf(db: Database, delivery: Delivery): Promise<WorkOutcome> {
  const source = pathToText(delivery.source);
  if (delivery.status === 'duplicate') {
    const joined = delivery.joinedId === null ? undefined : await getDelivery(db, delivery.joinedId);
    // A work that joined another run has that run's outcome: for the person who repeats a command, it is the same run.
    if (joined && (joined.runId !== delivery.runId || delivery.duplicateOf === null))
      return { ...(await outcomeOf(db, joined)), source };
    const { id, path } = await findPackage(db, delivery.duplicateOf ?? '');
    return { source, status: 'duplicate', id, path, problems: [] };
  }
  const problems = (await problemsOf(db, delivery.id)).map(({ code, severity, path, message }) => ({
    code,
    severity,
    path,
    message,
  }));
  const path = delivery.status === 'stored' ? (delivery.packagePath ?? undefined) : undefined;
  return { source, status: delivery.status, id: delivery.packageId ?? undefined, path, problems };
}
