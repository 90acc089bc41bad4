import type { DeliveryStatus } from '../../domain/ingest/standing';
import { pathToText } from '../../domain/naming/delivered-path';
import type { Problem } from '../../domain/problem';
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

export async function ingestOutcome({ archive }: Context, runId: string): Promise<IngestOutcome> {
  const { db } = archive.catalogue;
  const packages: WorkOutcome[] = [];
  for (const delivery of await listDeliveries(db, { runId })) packages.push(await outcomeOf(db, delivery));
  const { status, waitingFor, problems } = await getRun(db, runId);
  const failure: Problem = { code: 'run-failed', severity: 'error', message: `The run failed: ${waitingFor}` };
  return { runId, packages, problems: status === 'failed' ? [failure, ...problems] : problems };
}

export async function outcomeOf(db: Database, delivery: Delivery): Promise<WorkOutcome> {
  const source = pathToText(delivery.source);
  if (delivery.status === 'duplicate') {
    const joined = delivery.joinedId === null ? undefined : await getDelivery(db, delivery.joinedId);
    // A work that joined another run has that run's outcome: for the person who repeats a command, it is the same run.
    if (joined && (joined.runId !== delivery.runId || delivery.duplicateOf === null)) return { ...(await outcomeOf(db, joined)), source };
    const { id, path } = await findPackage(db, delivery.duplicateOf ?? '');
    return { source, status: 'duplicate', id, path, problems: [] };
  }
  const problems = (await problemsOf(db, delivery.id)).map(({ code, severity, path, message }) => ({ code, severity, path, message }));
  const path = delivery.status === 'stored' ? (delivery.packagePath ?? undefined) : undefined;
  return { source, status: delivery.status, id: delivery.packageId ?? undefined, path, problems };
}
