import { batchesOf } from '../../domain/batches';
import { foundDamagedOnReading } from '../../domain/keeping/dissemination';
import {
  copiesDealtWith,
  type ReplicationRequest,
  type ReplicationTally,
  type Walk,
} from '../../domain/keeping/replication-run';
import { error, type Problem } from '../../domain/problem';
import { personBehind } from '../../domain/schedules/schedule';
import type { Archive } from '../../infra/archive/archive';
import { type Circumstances, recordEvents } from '../../infra/archive/events';
import type { Flaw } from '../../infra/archive/package-copies';
import type { Transfer } from '../../infra/bytes/transfer';
import { updateCopy } from '../../infra/catalogue/copies';
import type { Database } from '../../infra/catalogue/database';
import { type PackageInBrief, packagesFor, type Selection } from '../../infra/catalogue/replication';
import { getRun, type Run, setRunProblems, setRunProgress, setRunResult } from '../../infra/catalogue/runs';
import { findStore } from '../../infra/catalogue/stores';
import { tracked } from '../progress';
import { runActivity } from '../run-activity';
import type { Workshop } from '../workshop';

const BATCH = { files: 100, bytes: 8 * 2 ** 30 };

/** Of one kind. The tallies count them all. */
const MOST_PROBLEMS = 100;

/** One activity's time with a replication run. */
export class Sitting {
  readonly db: Database;
  readonly request: ReplicationRequest;
  readonly circumstances: Circumstances;
  tally: ReplicationTally;
  private problems: readonly Problem[];

  constructor(
    readonly archive: Archive,
    readonly run: Run<ReplicationRequest>,
    readonly signal: AbortSignal,
  ) {
    this.db = archive.catalogue.db;
    this.request = run.request;
    this.circumstances = { runId: run.id, key: 'replication', person: personBehind(run) };
    this.tally = (run.result as ReplicationTally | undefined) ?? { stores: [], total: 0 };
    this.problems = run.problems;
  }

  async nextBatch(storeId: string, selection: Selection, { after }: Walk): Promise<PackageInBrief[]> {
    const [batch = []] = batchesOf(
      await packagesFor(this.db, storeId, selection, { after, limit: BATCH.files }),
      BATCH,
    );
    return batch;
  }

  /** In the caller's transaction, or else in one of its own. */
  async save(tally: ReplicationTally, problems: readonly Problem[] = [], db?: Database): Promise<void> {
    if (!db) return this.archive.catalogue.transaction((own) => this.save(tally, problems, own));
    const known = this.problems;
    for (const problem of problems) {
      const alike = this.problems.filter(({ code }) => code === problem.code);
      const isKnown = alike.some(({ path, message }) => path === problem.path && message === problem.message);
      if (!isKnown && alike.length < MOST_PROBLEMS) this.problems = [...this.problems, problem];
    }
    if (this.problems !== known) await setRunProblems(db, this.run.id, this.problems);
    await setRunResult(db, this.run.id, tally);
    await setRunProgress(db, this.run.id, advanceOf(tally));
    this.tally = tally;
  }

  /** A copy in which a file was found changed or missing stops counting, until a fixity campaign has repaired it. */
  async recordDamage({ id: packageId, path }: PackageInBrief, flaws: readonly Flaw[]): Promise<void> {
    if (flaws.length === 0) return;
    const problems = flaws.map(({ store, file, kind }) =>
      error(
        `copy-${kind}`,
        `This file is ${kind} in the store "${store}". Repair it with "legajo fixity run --package ${packageId}".`,
        `${path}/${file.path}`,
      ),
    );
    await this.archive.catalogue.transaction(async (db) => {
      for (const name of new Set(flaws.map(({ store }) => store)))
        await updateCopy(db, { packageId, storeId: (await findStore(db, name)).id }, { damaged: true });
      const happenings = flaws.map(({ store, file, kind }) => foundDamagedOnReading(store, file, kind));
      await recordEvents(db, { ...this.circumstances, packageId }, happenings);
      await this.save(this.tally, problems, db);
    });
  }

  track({ path, files, size }: PackageInBrief, step: string, signal: AbortSignal): Transfer {
    return tracked({ files: 0, bytes: 0, totalFiles: files, totalBytes: size }, signal, (progress) => {
      // Tag files and earlier versions are not in a package's totals.
      const within = { ...progress, files: Math.min(progress.files, files), bytes: Math.min(progress.bytes, size) };
      return setRunProgress(this.db, this.run.id, {
        ...advanceOf(this.tally),
        task: { subject: path, step, progress: within },
      });
    });
  }
}

/** The lock keeps a try that Temporal has given up on, but that still lives, from counting beside the next. */
export function sittingActivity<Result>(
  workshop: Workshop,
  work: (sitting: Sitting) => Promise<Result>,
): (runId: string) => Promise<Result> {
  const { archive } = workshop;
  const { db, locks } = archive.catalogue;
  return (runId) =>
    runActivity(workshop, runId, (signal) =>
      locks.with(
        `replication ${runId}`,
        async (whileLocked) => work(new Sitting(archive, await getRun(db, runId), whileLocked)),
        signal,
      ),
    );
}

function advanceOf(tally: ReplicationTally): { done: number; total: number } {
  const done = copiesDealtWith(tally);
  return { done, total: Math.max(done, tally.total) };
}
