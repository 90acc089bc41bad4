import { posix } from 'node:path';
import { sizeOf } from '../../domain/batches';
import type { Examination } from '../../domain/formats/examination';
import type { WorkEntry } from '../../domain/ingest/entries';
import type { IngestRequest } from '../../domain/ingest/request';
import type { StepName } from '../../domain/ingest/standing';
import { type ParentKind, parentKindOf } from '../../domain/parents/parent';
import type { Happening } from '../../domain/premis/occasion';
import type { Problem } from '../../domain/problem';
import { profileNamed } from '../../domain/profiles';
import type { Profile } from '../../domain/profiles/profile';
import { type Circumstances, recordEvents } from '../../infra/archive/events';
import type { Transfer } from '../../infra/bytes/transfer';
import type { Database } from '../../infra/catalogue/database';
import { type Delivery, type DeliveryChange, getDelivery, updateDelivery } from '../../infra/catalogue/deliveries';
import { loadEntries, saveEntries } from '../../infra/catalogue/entries';
import { getRun } from '../../infra/catalogue/runs';
import { addProblems, setStepProgress, type StepKey } from '../../infra/catalogue/steps';
import type { StagedBag } from '../../infra/staging/staged-bag';
import { Staging } from '../../infra/staging/staging';
import { tracked } from '../progress';
import type { Workshop } from '../workshop';

/** What a step has worked out. It is saved in one transaction, so a crash keeps all of it or none. */
export interface Findings {
  readonly entries?: readonly WorkEntry[];
  readonly examinations?: ReadonlyMap<number, Examination>;
  readonly problems?: readonly Problem[];
  readonly happenings?: readonly Happening[];
  readonly delivery?: DeliveryChange;
  readonly also?: (db: Database) => Promise<void>;
}

/** One delivery, as one step of its ingest sees it. */
export class Work {
  readonly db: Database;
  readonly profile: Profile;
  readonly staging: Staging;

  private constructor(
    readonly workshop: Workshop,
    readonly delivery: Delivery,
    readonly request: IngestRequest,
    readonly step: StepKey,
    readonly signal: AbortSignal,
  ) {
    this.db = workshop.archive.catalogue.db;
    this.profile = profileNamed(request.profile);
    this.staging = new Staging(workshop.archive.stagingRoot, delivery.id);
  }

  /** A try that Temporal has given up on may still be running, so each takes the delivery's lock. */
  static open<Result>(
    workshop: Workshop,
    step: StepKey,
    signal: AbortSignal,
    use: (work: Work) => Promise<Result>,
  ): Promise<Result> {
    const { db, locks } = workshop.archive.catalogue;
    return locks.with(
      `delivery ${step.deliveryId}`,
      async (whileLocked) => {
        const delivery = await getDelivery(db, step.deliveryId);
        const { request } = await getRun<IngestRequest>(db, delivery.runId);
        return use(new Work(workshop, delivery, request, step, whileLocked));
      },
      signal,
    );
  }

  /** The same work at another step, with its delivery as it now stands. */
  at(name: StepName, delivery: Delivery): Work {
    return new Work(this.workshop, delivery, this.request, { deliveryId: delivery.id, name }, this.signal);
  }

  /** Known from the `claim` step on. */
  get package(): { id: string; name: string; path: string } {
    const { packageId: id, packagePath: path } = this.delivery;
    if (id === null || path === null) throw new Error(`Delivery ${this.delivery.id} has no package identifier yet.`);
    return { id, path, name: posix.basename(path) };
  }

  /** Given if this is the delivery of a title, and not of one of its issues or volumes. */
  get parentKind(): ParentKind | undefined {
    return this.delivery.part ? undefined : parentKindOf(this.request.kind);
  }

  get bag(): StagedBag {
    return this.staging.bagNamed(this.package.name);
  }

  get occasion(): Circumstances {
    const { id, runId, attempt, packageId, operator } = this.delivery;
    return { runId, key: `${id} ${attempt} ${this.step.name}`, packageId: packageId ?? undefined, person: operator };
  }

  entries(): Promise<WorkEntry[]> {
    return loadEntries(this.db, this.delivery.id);
  }

  /** Follows a pass over `all`, of which `pending` is still to do. */
  track(all: readonly { size: number }[], pending = all): Required<Transfer> {
    const [totalFiles, totalBytes] = [all.length, sizeOf(all)];
    const start = { totalFiles, totalBytes, files: totalFiles - pending.length, bytes: totalBytes - sizeOf(pending) };
    return tracked(start, this.signal, (progress) => setStepProgress(this.db, this.step, progress));
  }

  save(findings: Findings): Promise<void> {
    return this.workshop.archive.catalogue.transaction((db) => this.saveIn(db, findings));
  }

  async saveIn(db: Database, findings: Findings): Promise<void> {
    this.signal.throwIfAborted();
    const { id } = this.delivery;
    await saveEntries(db, id, findings.entries ?? [], findings.examinations);
    await addProblems(db, this.step, findings.problems ?? []);
    if (!this.request.checkOnly) await recordEvents(db, this.occasion, findings.happenings ?? []);
    if (findings.delivery) await updateDelivery(db, id, findings.delivery);
    await findings.also?.(db);
  }
}
