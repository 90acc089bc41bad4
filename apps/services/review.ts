import { randomUUID } from 'node:crypto';
import { sizeOf } from '../../domain/batches';
import { UsageError } from '../../domain/failures';
import { isStaged } from '../../domain/ingest/entries';
import { acceptedOnReview, redescribed } from '../../domain/ingest/events/decision';
import { type Forecast, forecastOf } from '../../domain/ingest/forecast';
import type { IngestRequest } from '../../domain/ingest/request';
import { pathToText } from '../../domain/naming/delivered-path';
import type { Problem } from '../../domain/problem';
import { profileNamed } from '../../domain/profiles';
import { readLoneRecord } from '../../domain/records/lone-record';
import { minimalDescription } from '../../domain/records/minimal';
import { recordEvents } from '../../infra/archive/events';
import type { Database } from '../../infra/catalogue/database';
import {
  type Delivery,
  descriptionOf,
  getDelivery,
  listDeliveries,
  setDescription,
} from '../../infra/catalogue/deliveries';
import { loadEntries } from '../../infra/catalogue/entries';
import { getRun, lockRun } from '../../infra/catalogue/runs';
import { rewriteProblems } from '../../infra/catalogue/steps';
import type { Context, EngineContext } from './context';
import { outcomeOf, type WorkOutcome } from './outcomes';
import { requeue, type Requeued } from './requeue';
import { choose } from './runs';

export interface WorkInReview extends WorkOutcome, Forecast {
  readonly runId: string;
  readonly title?: string;
  readonly files: number;
  readonly bytes: number;
}

/** A title alone, or a descriptive, custody or rights record. */
export type Redescription = { readonly title: string } | { readonly name: string; readonly bytes: Uint8Array };

export async function worksInReview({ archive }: Context): Promise<WorkInReview[]> {
  const { db } = archive.catalogue;
  const works: WorkInReview[] = [];
  for (const delivery of await listDeliveries(db, { status: 'awaiting-review' }))
    works.push(await viewOf(db, delivery));
  return works;
}

export function acceptOnReview(context: EngineContext, reference: string, reason?: string): Promise<Requeued> {
  return requeue(context, reference, {
    verb: 'accepted',
    appliesTo: ['awaiting-review'],
    apply: () => Promise.resolve({ change: { reviewed: true }, happening: acceptedOnReview(reason) }),
  });
}

/** Replaces what the METS will say of the work. The delivered record is kept as it came, and the work goes on waiting. */
export async function editOnReview(
  { archive, person }: Context,
  reference: string,
  edit: Redescription,
): Promise<WorkInReview> {
  if ('title' in edit && edit.title.trim() === '')
    throw new UsageError('empty-title', 'The title is empty. Give one, or a record.');
  const { run, deliveries } = await choose(archive.catalogue.db, reference);
  return archive.catalogue.transaction(async (db) => {
    await lockRun(db, run.id);
    const current = await Promise.all(deliveries.map(({ id }) => getDelivery(db, id)));
    const [delivery, ...others] = current.filter(({ status }) => status === 'awaiting-review');
    const description = delivery && (await descriptionOf(db, delivery.id));
    if (!description || others.length > 0) {
      throw new UsageError(
        'nothing-to-decide',
        `${reference} must name exactly one work that awaits a review. "legajo review list" shows them.`,
      );
    }

    const profile = profileNamed((await getRun<IngestRequest>(db, run.id)).request.profile);
    const read: { metadata: Partial<typeof description.metadata>; problems: readonly Problem[] } =
      'title' in edit
        ? { metadata: minimalDescription(edit.title.trim(), profile), problems: [] }
        : readLoneRecord(edit.name, edit.bytes, { workName: pathToText(delivery.name), profile });
    const metadata = { ...description.metadata, ...read.metadata };
    await setDescription(db, delivery.id, { ...description, metadata });
    const outdated = [read.metadata.custody && 'default-custody', read.metadata.rights && 'default-rights'];
    await rewriteProblems(db, delivery.id, (problems) => problems.filter(({ code }) => !outdated.includes(code)));
    const circumstances = { runId: run.id, key: randomUUID(), packageId: delivery.packageId ?? undefined, person };
    await recordEvents(db, circumstances, [
      redescribed('title' in edit ? 'a title' : edit.name, description.metadata.title, metadata.title),
    ]);
    const view = await viewOf(db, delivery);
    return { ...view, problems: [...view.problems, ...read.problems] };
  });
}

async function viewOf(db: Database, delivery: Delivery): Promise<WorkInReview> {
  const entries = await loadEntries(db, delivery.id);
  const files = entries.filter(isStaged);
  const title = (await descriptionOf(db, delivery.id))?.metadata.title;
  return {
    runId: delivery.runId,
    ...(await outcomeOf(db, delivery)),
    title,
    files: files.length,
    bytes: sizeOf(files),
    ...forecastOf(entries),
  };
}
