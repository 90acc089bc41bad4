import { hash } from 'node:crypto';
import { Outage } from '../../domain/failures';
import * as findings from '../../domain/ledger/audit';
import { segmentPath } from '../../domain/ledger/layout';
import { Positions } from '../../domain/ledger/positions';
import { eventLine, readSegment, type Segment } from '../../domain/ledger/segment';
import { error, warning } from '../../domain/problem';
import type { Archive } from '../archive/archive';
import type { Database } from '../catalogue/database';
import { eventsWithIds, recordedNumbers, segmentRecord } from '../catalogue/segments';
import { countUnsealed, eventsBetween, vanishedUnsealed } from '../catalogue/unsealed-events';
import { withBooksLock } from './lock';
import { readIfThere, segmentFromCatalogue } from './stored-segments';
import { type Witness, witnessesOf } from './witnesses';

export interface AuditReport {
  /** For an auditor to keep. It vouches for every segment before it. */
  readonly newest?: { readonly segment: number; readonly sha256: string };
  /** The segment that has the digest which the auditor kept. */
  readonly keptSegment?: number;
  readonly sealed: number;
  readonly unsealed: number;
  readonly stores: readonly string[];
  readonly problems: readonly findings.LogProblem[];
}

/** A database that was emptied has as many problems as events, and the report must fit in memory. */
const MOST_PROBLEMS = 100_000;

/** Holds the database and the stores against each other, a segment at a time. It changes nothing. */
export function auditLog(archive: Archive, kept?: string, signal?: AbortSignal): Promise<AuditReport> {
  return withBooksLock(archive, signal, async (whileLocked) => {
    const { witnesses, absent } = await witnessesOf(archive);
    if (witnesses.length === 0) {
      const reasons = absent.map(({ message }) => message);
      throw new Outage('no-store-online', ['The log cannot be verified with no store online.', ...reasons].join('\n'));
    }
    return new Audit(archive, witnesses, absent).perform(kept, whileLocked);
  });
}

class Audit {
  private readonly db: Database;
  private readonly accounted = new Positions();
  private sealed = 0;
  private complete = 0;

  constructor(
    private readonly archive: Archive,
    private readonly witnesses: readonly Witness[],
    private readonly problems: findings.LogProblem[],
  ) {
    this.db = archive.catalogue.db;
  }

  /** From the newest back, so that each segment is judged by the digest that the next one names. */
  async perform(kept: string | undefined, signal: AbortSignal): Promise<AuditReport> {
    const numbers = new Set([
      ...(await recordedNumbers(this.db)),
      ...this.witnesses.flatMap((each) => [...each.numbers]),
    ]);
    const pending = [...numbers].sort((one, other) => one - other);
    const highest = new Map<Witness, number>();
    let newest: AuditReport['newest'];
    let keptSegment: number | undefined;
    let named: string | undefined;

    for (let number = pending.pop(); number !== undefined; number = pending.pop()) {
      signal.throwIfAborted();
      const { sha256, previous } = await this.judge(number, named, highest);
      if (sha256 !== undefined) newest ??= { segment: number, sha256 };
      if (kept !== undefined && sha256 === kept) keptSegment = number;
      named = previous ?? undefined;
      if (named !== undefined && number > 1 && pending.at(-1) !== number - 1) pending.push(number - 1);
    }
    await this.findStrayEvents();

    for (const witness of this.witnesses) {
      const reached = Math.max(witness.due, highest.get(witness) ?? 0);
      if (newest && reached < newest.segment) {
        const message = `Store ${witness.record.name} is behind: it has ${reached} of ${newest.segment} segments.`;
        this.problems.push({ ...warning('store-behind', message), store: witness.record.name });
      }
    }
    if (kept !== undefined && keptSegment === undefined) {
      const message = `No segment of the chain has the digest ${kept}. The log was rewritten or cut short since it was kept.`;
      this.problems.push(error('digest-not-found', message));
    }
    const stores = this.witnesses.map(({ record }) => record.name);
    return {
      newest,
      keptSegment,
      sealed: this.sealed,
      unsealed: await countUnsealed(this.db),
      stores,
      problems: this.problems,
    };
  }

  /** The newest segment has none to vouch for it, so it is what most copies say, and the stores win a tie. */
  private async judge(
    number: number,
    named: string | undefined,
    highest: Map<Witness, number>,
  ): Promise<Partial<Segment>> {
    const copies = new Map<Witness, string>();
    const whole = new Map<string, Segment | undefined>();
    const see = (bytes: Buffer): string => {
      const digest = hash('sha256', bytes);
      if (!whole.has(digest)) whole.set(digest, readSegment(this.archive.id, number, bytes));
      return digest;
    };
    for (const witness of this.witnesses.filter(({ numbers }) => numbers.has(number))) {
      const bytes = await readIfThere(witness.store, segmentPath(number));
      if (bytes) copies.set(witness, see(bytes));
    }
    const record = await segmentRecord(this.db, number);
    const votes = [...copies.values()].filter((digest) => whole.get(digest));
    const sha256 = named ?? findings.commonest(record ? [...votes, record.sha256] : votes);
    const made =
      sha256 === undefined || whole.has(sha256) ? undefined : await segmentFromCatalogue(this.archive, number);
    if (made) see(made);
    const segment = whole.get(sha256 ?? '');

    for (const witness of this.witnesses) {
      const [digest, { name }] = [copies.get(witness), witness.record];
      if (digest !== undefined && sha256 !== undefined && !highest.has(witness)) highest.set(witness, number);
      if (digest === undefined && (number <= witness.due || highest.has(witness)))
        this.report(findings.segmentProblem('segment-missing', number, `is missing from store ${name}.`, name));
      else if (digest !== undefined && digest !== sha256)
        this.report(findings.segmentProblem('segment-altered', number, `was altered in store ${name}.`, name));
    }
    if (sha256 !== undefined && record?.sha256 !== sha256) {
      const fault = record ? 'is recorded in the database with another digest.' : 'is not recorded in the database.';
      this.report(findings.segmentProblem('segment-record-changed', number, fault));
    }

    if (segment) await this.compareEvents(segment);
    else if (sha256 !== undefined) {
      const fault = 'has no sound copy, and the database does not give it again, so its events cannot be verified.';
      this.report(findings.segmentProblem('segment-lost', number, fault));
      for (const position of record?.positions ?? []) this.accounted.add(position);
    }
    return { sha256, previous: (segment ?? record)?.previous };
  }

  private async compareEvents({ number, events, complete }: Segment): Promise<void> {
    const ids = events.map(({ id }) => id);
    const held = new Map((await eventsWithIds(this.db, ids)).map((event) => [event.id, event]));
    for (const sealed of events) {
      const found = held.get(sealed.id);
      if (!found) this.report(findings.eventRemoved(sealed, number));
      else if (eventLine(found) !== eventLine(sealed)) this.report(findings.eventChanged(sealed, found, number));
      if (found && Number.isSafeInteger(found.position)) this.accounted.add(found.position);
    }
    this.sealed += events.length;
    this.complete = Math.max(this.complete, complete);
  }

  private async findStrayEvents(): Promise<void> {
    for (const event of await eventsBetween(this.db, this.accounted.gaps(), this.complete, MOST_PROBLEMS))
      this.report(findings.eventSlippedIn(event));
    for (const id of await vanishedUnsealed(this.db)) this.report(findings.unsealedEventRemoved(id));
  }

  private report(problem: findings.LogProblem): void {
    if (this.problems.length < MOST_PROBLEMS) this.problems.push(problem);
    else if (this.problems.length === MOST_PROBLEMS)
      this.problems.push(error('too-many-problems', 'There are more problems than one report can name.'));
  }
}
