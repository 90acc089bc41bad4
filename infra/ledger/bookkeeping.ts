import { Failure, Outage } from '../../domain/failures';
import { segmentPath } from '../../domain/ledger/layout';
import { error, type Problem, warning } from '../../domain/problem';
import type { Archive } from '../archive/archive';
import { checkBagFor } from '../archive/check-bags';
import { type AttachedStore, surveyStores } from '../archive/stores';
import { newestSegment } from '../catalogue/segments';
import { booksOf, checkListMark, updateBooks } from '../catalogue/store-books';
import type { Store } from '../stores/store';
import { adminFiles, adminMark, type BookFile } from './admin-files';
import { compareChain } from './chain';
import { stopAtFork } from './fork';
import { withBooksLock } from './lock';
import { sealEvents } from './seal';
import { readIfThere, soundSegment } from './stored-segments';
import { takeInIfNeeded } from './take-in';

/**
 * Seals the event log, and brings `ADMIN/` and `CHECK/` up to date in every online store. A store that fails is left
 * behind, to catch up the next time, and is named in the answer.
 */
export function keepBooks(archive: Archive, signal?: AbortSignal): Promise<Problem[]> {
  return withBooksLock(archive, signal, (whileLocked) => new Round(archive, whileLocked).keep());
}

/** Segments are written from memory, so many at a time, which spares reading their events again for each store. */
const SEGMENTS_AT_HAND = 8;

class Round {
  private stores: AttachedStore[] = [];
  private readonly problems: Problem[] = [];
  /** By their marks. Stores mostly need the same files. */
  private readonly drawnUp = new Map<string, BookFile[]>();
  private readonly sealed = new Map<number, Buffer>();

  constructor(
    private readonly archive: Archive,
    private readonly signal: AbortSignal,
  ) {}

  async keep(): Promise<Problem[]> {
    const { archive, signal } = this;
    this.stores = (await surveyStores(archive, signal)).online;
    // A store may hold the next segment already, so each is looked at before anything is sealed.
    await this.inEachStore(async (target) => {
      this.problems.push(...(await takeInIfNeeded(archive, target, signal)).problems);
    });
    await sealEvents(archive, signal, async ({ number, bytes }) => {
      if (this.sealed.set(number, bytes).size === SEGMENTS_AT_HAND) await this.writeOut();
    });
    await this.writeOut();
    return this.problems;
  }

  /** A store is judged by its segments, so they go last: one that has the newest has the registers that go with it. */
  private async writeOut(): Promise<void> {
    await this.inEachStore((target) => this.writeLists(target));
    await this.inEachStore((target) => this.copySegments(target));
    this.sealed.clear();
    this.drawnUp.clear();
  }

  private async inEachStore(work: (target: AttachedStore) => Promise<void>): Promise<void> {
    for (const target of this.stores) {
      try {
        await work(target);
      } catch (thrown) {
        this.signal.throwIfAborted();
        if (!(thrown instanceof Failure)) throw thrown;
        this.stores = this.stores.filter((other) => other !== target);
        this.problems.push(
          thrown instanceof Outage
            ? warning(thrown.code, `The books of store ${target.record.name} are behind. ${thrown.message}`)
            : error(thrown.code, thrown.message),
        );
      }
    }
  }

  /** A mark is taken before its files are drawn up, so that a change in between is written the next time. */
  private async writeLists({ record: { id }, store }: AttachedStore): Promise<void> {
    const { db } = this.archive.catalogue;
    const books = await booksOf(db, id);
    const [registers, checkList] = [await adminMark(this.archive), await checkListMark(db, id)];
    if (books.registers === registers && books.checkList === checkList) return;
    if (books.registers !== registers) await this.write(store, registers, () => adminFiles(this.archive));
    if (books.checkList !== checkList) await this.write(store, checkList, () => checkBagFor(db, id));
    await updateBooks(db, id, { registers, checkList });
  }

  private async write(store: Store, mark: string, drawUp: () => Promise<BookFile[]>): Promise<void> {
    const files = this.drawnUp.get(mark) ?? (await drawUp());
    this.drawnUp.set(mark, files);
    for (const { path, content, isFinal } of files) {
      const held = await readIfThere(store, path);
      if (!held || !(isFinal || held.equals(content))) await store.writeFile(path, content, { signal: this.signal });
    }
  }

  private async copySegments(target: AttachedStore): Promise<void> {
    const { archive, signal } = this;
    const { db } = archive.catalogue;
    const { record, store } = target;
    const newest = (await newestSegment(db))?.number ?? 0;
    const chain = await compareChain(archive, target);
    if (chain.relation === 'forked') return stopAtFork(archive, record, chain.at);

    const others = this.stores.filter((other) => other !== target).map((other) => other.store);
    for (let number = chain.shared + 1; number <= newest; number++) {
      if (chain.beyond.includes(number)) continue;
      const path = segmentPath(number);
      const bytes = this.sealed.get(number) ?? (await soundSegment(archive, number, others));
      if (bytes) await store.writeFile(path, bytes, { signal });
      else {
        const message = `${path} was not copied to store ${record.name}: there is no sound copy at hand. Run "legajo audit verify".`;
        this.problems.push(error('segment-unusable', message, path));
      }
    }
    if ((await booksOf(db, record.id)).segment < newest) await updateBooks(db, record.id, { segment: newest });
  }
}
