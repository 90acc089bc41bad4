import { hash } from 'node:crypto';
import { ADMIN, segmentNumberOf, segmentPath, SET_ASIDE } from '../../domain/ledger/layout';
import { readSegment } from '../../domain/ledger/segment';
import { CHECK_BAG } from '../../domain/package/layout';
import { VERSIONS_FOLDER } from '../../domain/package/versions';
import type { Archive } from '../archive/archive';
import { checkBagFor } from '../archive/check-bags';
import { type AttachedStore, surveyStores } from '../archive/stores';
import { recordedDigest } from '../catalogue/segments';
import { booksOf, checkListMark } from '../catalogue/store-books';
import type { Store } from '../stores/store';
import { adminFiles, adminMark, type BookFile } from './admin-files';
import { withBooksLock } from './lock';
import { readIfThere, soundSegment, wholeSegmentIn } from './stored-segments';

export interface BookFinding {
  /** From the store's root. */
  readonly path: string;
  readonly kind: 'changed' | 'missing' | 'unexpected';
  readonly repaired: boolean;
}

interface Inspection extends AttachedStore {
  readonly archive: Archive;
  readonly repair: boolean;
  readonly signal: AbortSignal;
}

const NOT_BOOKS = [SET_ASIDE, VERSIONS_FOLDER, `${ADMIN}/catalogo`];

/**
 * Reads `CHECK/` and the books in `ADMIN/`. What the store has not been given yet is no finding. A store that cannot be
 * read throws an `Outage`. It takes the bookkeeping lock.
 */
export function checkBooks(
  archive: Archive,
  target: AttachedStore,
  { repair, signal }: { readonly repair: boolean; readonly signal?: AbortSignal },
): Promise<BookFinding[]> {
  return withBooksLock(archive, signal, (whileLocked) => inspect({ ...target, archive, repair, signal: whileLocked }));
}

async function inspect(inspection: Inspection): Promise<BookFinding[]> {
  const { archive, record, store, signal } = inspection;
  const { db } = archive.catalogue;
  const books = await booksOf(db, record.id);
  const [admin, checkBag] = [await adminFiles(archive), await checkBagFor(db, record.id)];
  const areRegistersCurrent = books.registers === (await adminMark(archive));
  const isListCurrent = books.checkList === (await checkListMark(db, record.id));
  const strays = await bookFilesIn(store);

  const due = [
    ...admin.filter(({ path, isFinal }) => areRegistersCurrent || (isFinal && strays.has(path))),
    ...(isListCurrent ? checkBag : []),
  ];
  const findings: BookFinding[] = [];
  for (const file of due) findings.push(...(await checkFile(inspection, file)));
  for (let number = 1; number <= books.segment; number++) {
    signal.throwIfAborted();
    findings.push(...(await checkSegment(inspection, number)));
  }

  for (const { path } of [...admin, ...checkBag]) strays.delete(path);
  for (const path of [...strays].sort()) {
    const number = segmentNumberOf(path);
    const isSegment =
      number !== undefined && (number <= books.segment || (await wholeSegmentIn(archive, store, number)));
    if (!isSegment) findings.push({ path, kind: 'unexpected', repaired: false });
  }
  return findings;
}

async function checkFile(inspection: Inspection, { path, content }: BookFile): Promise<BookFinding[]> {
  const held = await readIfThere(inspection.store, path);
  return held?.equals(content) ? [] : [await mend(inspection, path, held, content)];
}

/**
 * The catalogue may be the one that was altered. So a segment that is whole in itself is never replaced, and no bytes
 * are written that the store's next segment does not name.
 */
async function checkSegment(inspection: Inspection, number: number): Promise<BookFinding[]> {
  const { archive, store, repair } = inspection;
  const path = segmentPath(number);
  const [held, digest] = [await readIfThere(store, path), await recordedDigest(archive.catalogue.db, number)];
  if (held && hash('sha256', held) === digest) return [];

  const next = await wholeSegmentIn(archive, store, number + 1);
  const isDisputed = (held && readSegment(archive.id, number, held)) ?? (next && next.previous !== digest);
  if (!repair || isDisputed) return [await mend(inspection, path, held, undefined)];
  const stores = (await surveyStores(archive)).online.map((other) => other.store);
  return [await mend(inspection, path, held, await soundSegment(archive, number, stores))];
}

async function mend(
  { store, repair, signal }: Inspection,
  path: string,
  held: Buffer | undefined,
  sound: Buffer | undefined,
): Promise<BookFinding> {
  const kind = held ? 'changed' : 'missing';
  if (!repair || !sound) return { path, kind, repaired: false };
  if (held) await store.writeFile(`${SET_ASIDE}/${path}.${hash('sha256', held).slice(0, 16)}`, held, { signal });
  await store.writeFile(path, sound, { signal });
  return { path, kind, repaired: true };
}

async function bookFilesIn(store: Store): Promise<Set<string>> {
  const { folders, files } = await store.listLevel(ADMIN);
  const paths = new Set(files.map(({ path }) => path));
  for (const folder of [CHECK_BAG, ...folders.filter((each) => !NOT_BOOKS.includes(each))]) {
    for await (const { path } of store.list(folder)) paths.add(path);
  }
  return paths;
}
