import { availableParallelism } from 'node:os';
import { sizeOf } from '../../domain/batches';
import { copyChecked, fileFoundDamaged, fileRecovery } from '../../domain/fixity/events';
import { awaitsRepair, type Finding, findingIn, isDamage } from '../../domain/fixity/finding';
import { sliceFrom } from '../../domain/fixity/slice';
import type { Happening } from '../../domain/premis/occasion';
import { recordEvents } from '../../infra/archive/events';
import type { AttachedStore } from '../../infra/archive/stores';
import { type Transfer, uncounted } from '../../infra/bytes/transfer';
import { type CopyRecord, updateCopy } from '../../infra/catalogue/copies';
import type { Database } from '../../infra/catalogue/database';
import { findingsOf, forgetUnrepaired, reviewAlertsOf, saveFindings } from '../../infra/catalogue/fixity-findings';
import { type FixityTask, saveTask } from '../../infra/catalogue/fixity-tasks';
import { setRunProgress } from '../../infra/catalogue/runs';
import { type PackageHistory, type Placement, placementsAt } from '../../infra/copies/placement';
import type { Pace } from '../../infra/fixity/pace';
import { type Misreading, readFiles } from '../../infra/fixity/read-files';
import { Repair } from '../../infra/fixity/repair';
import { straysInCopy } from '../../infra/fixity/strays';
import { tracked } from '../progress';
import type { Campaign } from './campaign';

/** What the copies of one batch share. */
export interface Shift {
  readonly pace?: Pace;
  isOver(): boolean;
  readonly advance: { done: number; readonly total: number };
}

interface Subject {
  readonly history: PackageHistory;
  readonly copy: CopyRecord;
  readonly target: AttachedStore;
  readonly task: FixityTask;
}

const SLICE = { files: 2000, bytes: 2 ** 30, fewest: availableParallelism() };
const SECONDS_IN_A_PACED_SLICE = 2;

/** Takes one copy on from where it stands: reads it at its own version, repairs it, and records what came of it. */
export class CopyCheck {
  private readonly placements: Placement[];
  private readonly key: { store: string; packageId: string };
  private task: FixityTask;
  private mayHaveFindings: boolean;

  constructor(
    private readonly campaign: Campaign,
    private readonly subject: Subject,
    private readonly shift: Shift,
    private readonly signal: AbortSignal,
  ) {
    this.placements = placementsAt(subject.history, subject.copy.version);
    this.key = { store: subject.target.record.name, packageId: subject.copy.packageId };
    this.task = subject.task;
    this.mayHaveFindings = subject.task.files > 0;
  }

  /** A copy that it leaves unfinished is taken up by a later batch, unless its store has gone. */
  async perform(): Promise<void> {
    const { db, run } = this.campaign;
    const { version } = this.subject.copy;
    if (this.task.version !== version) {
      if (this.mayHaveFindings) await forgetUnrepaired(db, run.id, this.key);
      this.task = { ...this.task, version, files: 0, bytes: 0 };
    }
    const transfer = this.track();
    while (this.task.files < this.placements.length) {
      if (!(await this.readSlice(transfer))) return;
      if (this.task.files < this.placements.length && this.shift.isOver()) return;
    }
    if (this.mayHaveFindings) await this.repair(uncounted(transfer));
    await this.finish();
  }

  /** False if the store has gone. */
  private async readSlice(transfer: Transfer): Promise<boolean> {
    const { target, copy } = this.subject;
    const { pace } = this.shift;
    const limits = pace ? { ...SLICE, bytes: pace.bytesPerSecond * SECONDS_IN_A_PACED_SLICE, fewest: 1 } : SLICE;
    const slice = sliceFrom(this.placements, this.task.files, limits);
    const findings = this.findingsFrom(await readFiles(target.store, slice, { ...transfer, pace }));
    if (findings.length > 0 && !(await this.campaign.isStillOnline(target))) return false;

    this.task = { ...this.task, files: this.task.files + slice.length, bytes: this.task.bytes + sizeOf(slice) };
    if (findings.length === 0 && this.task.files === this.placements.length) return true;
    this.mayHaveFindings ||= findings.length > 0;
    const objects = new Map(slice.map(({ path, file }) => [path, file.objectId]));
    const happenings = findings.filter(isDamage).map((each) => fileFoundDamaged(each, objects.get(each.storePath)));
    await this.record(findings, happenings, async (db) => {
      if (happenings.length > 0) await updateCopy(db, copy, { damaged: true });
    });
    return true;
  }

  private async repair(transfer: Transfer): Promise<void> {
    const { archive, db, run } = this.campaign;
    const { history, target } = this.subject;
    const waiting = (await findingsOf(db, run.id, this.key)).filter(awaitsRepair);
    const byPath = new Map(waiting.map((finding) => [finding.storePath, finding]));
    const damages = this.placements.flatMap((placement) => {
      const finding = byPath.get(placement.path);
      return finding ? [{ ...placement, finding }] : [];
    });
    const order = { runId: run.id, record: history.record, target, write: run.request.repair };
    for await (const batch of new Repair(archive, order, transfer).mend(damages)) {
      const happenings = order.write ? batch.map(({ finding, file }) => fileRecovery(finding, file.objectId)) : [];
      await this.record(
        batch.map(({ finding }) => finding),
        happenings,
      );
    }
  }

  private async finish(): Promise<void> {
    const { db, run } = this.campaign;
    const { history, target, copy } = this.subject;
    const earlier = this.mayHaveFindings ? await findingsOf(db, run.id, this.key) : [];
    let strays = this.findingsFrom(await straysInCopy(db, target.store, history.record, this.placements));
    if (strays.length > 0 && !(await this.campaign.isStillOnline(target))) {
      // Damage that was seen while the store was there must still raise its alert.
      if (earlier.length === 0) return;
      strays = [];
    }
    const findings = [...earlier, ...strays];
    const isWhole = !findings.some((finding) => awaitsRepair(finding) || finding.kind === 'unreadable');

    this.task = { ...this.task, state: 'checked' };
    await this.record(strays, copyChecked(this.key.store, this.task, findings), async (within) => {
      if (isWhole) await updateCopy(within, copy, { verifiedAt: new Date(), damaged: false });
      await reviewAlertsOf(within, { store: target.record, package: history.record }, findings);
    });
    this.shift.advance.done++;
  }

  /** With the position, in one transaction, so that nothing is recorded twice or read in vain. */
  private record(
    findings: readonly Finding[],
    happenings: readonly Happening[],
    also?: (db: Database) => Promise<void>,
  ): Promise<void> {
    const { archive, run, circumstances } = this.campaign;
    this.signal.throwIfAborted();
    return archive.catalogue.transaction(async (db) => {
      await saveFindings(db, run.id, findings);
      await recordEvents(db, { ...circumstances, packageId: this.key.packageId }, happenings);
      await saveTask(db, this.task);
      await also?.(db);
    });
  }

  private findingsFrom(found: readonly Misreading[]): Finding[] {
    return found.map((each) => findingIn(this.key.store, this.subject.history.record, each));
  }

  private track(): Transfer {
    const { files, bytes } = this.task;
    const start = { files, bytes, totalFiles: this.placements.length, totalBytes: sizeOf(this.placements) };
    const task = { subject: this.subject.history.record.path, step: `check in ${this.key.store}` };
    return tracked(start, this.signal, (progress) =>
      setRunProgress(this.campaign.db, this.campaign.run.id, { ...this.shift.advance, task: { ...task, progress } }),
    );
  }
}
