import { randomUUID } from 'node:crypto';
import { sizeOf } from '../../domain/batches';
import { type Restoration, restorationOf } from '../../domain/delivery/restoration';
import { Outage } from '../../domain/failures';
import { deliveryRestored, foundDamagedOnReading, type Restored } from '../../domain/keeping/dissemination';
import { type DeliveredPath, joinPath, pathToText } from '../../domain/naming/delivered-path';
import { error, isError, type Problem, warning } from '../../domain/problem';
import { recordEvents } from '../../infra/archive/events';
import type { Flaw } from '../../infra/archive/package-copies';
import { surveyStores } from '../../infra/archive/stores';
import type { Transfer } from '../../infra/bytes/transfer';
import { DraftFolder } from '../../infra/restore/draft-folder';
import { openPiece, type Piece, piecesOfParts } from '../../infra/restore/pieces';
import { placesOf } from '../../infra/restore/places';
import { restoreExecutables } from '../../infra/restore/set-executable';
import { setTimes } from '../../infra/restore/set-times';
import type { Context } from './context';

export interface RestoreOrder {
  readonly reference: string;
  /** An absolute folder. */
  readonly to: DeliveredPath;
  readonly migrated: boolean;
  /** Is told what there is to write, and follows the writing. */
  track?(files: readonly { size: number }[]): Transfer;
}

export interface RestoreOutcome extends Restored {
  readonly id: string;
  readonly problems: readonly Problem[];
}

/** One folder to write, as `to/name`. */
interface Target {
  readonly to: DeliveredPath;
  readonly name: DeliveredPath;
  readonly draft: DraftFolder;
  readonly pieces: readonly Piece[];
  readonly lacksParts: boolean;
}

type Written = Omit<RestoreOutcome, 'id'>;

/**
 * Writes a delivery again from its package: a parent's with its parts, and a merged work's once for each disc. If a file
 * has no sound copy, the rest is left under a name that says so.
 */
export async function restoreDelivery(context: Context, order: RestoreOrder): Promise<RestoreOutcome> {
  const { archive } = context;
  const survey = await surveyStores(archive);
  const top = await openPiece(archive, survey, order.reference);
  const parts = await piecesOfParts(archive, survey, top);
  const places = placesOf(top, parts.pieces);

  const targets: Target[] = [];
  try {
    // Every name is found vacant before anything is written.
    for (const { shelf, pieces } of places) {
      const to = joinPath(order.to, shelf);
      const draft = await DraftFolder.in(to, top.name);
      targets.push({ to, pieces, name: top.name, draft, lacksParts: parts.problems.some(isError) });
    }
    const written: Written[] = [];
    for (const target of targets) written.push(await write(context, order, target));
    const [only] = places.some(({ shelf }) => shelf !== '') ? [] : written;
    return {
      id: top.id,
      path: only?.path ?? pathToText(order.to),
      migrated: order.migrated,
      files: written.reduce((sum, { files }) => sum + files, 0),
      bytes: written.reduce((sum, { bytes }) => sum + bytes, 0),
      problems: [...parts.problems, ...written.flatMap(({ problems }) => problems)],
    };
  } finally {
    for (const { draft } of targets) await draft.discard();
  }
}

async function write({ archive, person }: Context, order: RestoreOrder, target: Target): Promise<Written> {
  const { draft } = target;
  const plans = target.pieces.map((piece) => {
    const { folders, files } = restorationOf(piece.entries, order.migrated);
    const wanted = files.map((entry) => ({
      ...entry,
      file: piece.fileAt(entry.storedPath),
      destination: draft.pathOf(entry.path),
    }));
    return { piece, folders, wanted };
  });
  const transfer = order.track?.(plans.flatMap(({ wanted }) => wanted.map(({ file }) => file)));
  const results = [];
  for (const { piece, folders, wanted } of plans) {
    for (const { path } of folders) await draft.makeFolder(path);
    const lacking = new Set(await piece.copies.fetch(wanted, transfer));
    if (piece.copies.flaws.length > 0 && (await piece.copies.haveMoved(archive.catalogue.db))) {
      throw new Outage('package-changed', `Package ${piece.id} got a new version while it was read. Restore it again.`);
    }
    const files = wanted.filter((entry) => !lacking.has(entry));
    results.push({ packageId: piece.id, files, lacking: [...lacking], flaws: piece.copies.flaws.splice(0) });
  }

  const [written, lacking] = [results.flatMap(({ files }) => files), results.flatMap((result) => result.lacking)];
  const problems = [
    ...lacking.map(({ path }) =>
      error('no-good-copy', 'No online store has a sound copy of this file.', pathToText(path)),
    ),
    ...results.flatMap(({ flaws }) => flaws.map(problemOfFlaw)),
    ...(await restoreExecutables(draft, written)),
    ...(await restoreTimes(draft, { files: written, folders: plans.flatMap(({ folders }) => folders) })),
  ];
  const name = (lacking.length > 0 || target.lacksParts ? `${target.name}.incomplete` : target.name) as DeliveredPath;
  await draft.publishAs(name);

  const restoredOf = (some: typeof written): Restored => ({
    path: pathToText(joinPath(target.to, name)),
    migrated: order.migrated,
    files: some.length,
    bytes: sizeOf(some.map(({ file }) => file)),
  });
  for (const { packageId, flaws, ...result } of results) {
    const damage = flaws
      .filter(({ kind }) => kind !== 'unreadable')
      .map(({ store, file, kind }) => foundDamagedOnReading(store, file, kind));
    await recordEvents(archive.catalogue.db, { key: randomUUID(), packageId, person }, [
      ...damage,
      deliveryRestored(restoredOf(result.files), result.lacking.length),
    ]);
  }
  return { ...restoredOf(written), problems };
}

async function restoreTimes(draft: DraftFolder, { files, folders }: Restoration): Promise<Problem[]> {
  const refusal = await setTimes(
    [...files, ...folders].map(({ path, modified }) => ({ path: draft.pathOf(path), modified })),
  );
  return refusal === undefined
    ? []
    : [warning('times-not-set', `The times of last change could not be set: ${refusal}`)];
}

function problemOfFlaw({ store, file, kind }: Flaw): Problem {
  return warning(
    `copy-${kind}`,
    `This file is ${kind} in the store "${store}". Run "legajo fixity run" on the package.`,
    file.path,
  );
}
