import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { batchesOf, paired } from '../../domain/batches';
import type { DeliveredBytes, ListedFile } from '../../domain/delivery/entry';
import type { Digests } from '../../domain/digests';
import { type DeliveredPath, folderOf, joinPath, nameOf } from '../../domain/naming/delivered-path';
import type { PartFolder } from '../../domain/parents/parent';
import { openSource } from '../sources/open-source';
import type { Children } from '../sources/source';
import type { LocatedPart } from './deliveries';

const BATCH = { files: 500, bytes: 2 ** 28 };

/** Each folder above the parts is listed once. A part that has gone meanwhile is left for its own ingest to report. */
export async function locateParts(title: DeliveredPath, parts: readonly PartFolder[]): Promise<LocatedPart[]> {
  const listed = new Map<DeliveredPath, Children>();
  async function locate(place: DeliveredPath): Promise<DeliveredPath> {
    if (place === '') return title;
    const above = await locate(folderOf(place));
    const children = listed.get(above) ?? (await openSource(above, process.env).children());
    listed.set(above, children);
    return children.folders.find(({ name }) => name === nameOf(place))?.location ?? joinPath(above, nameOf(place));
  }
  const located: LocatedPart[] = [];
  for (const part of parts) located.push({ ...part, source: await locate(part.place) });
  return located;
}

/** Adds to a title's staged files the digests of its parts' files, which pass through `scratch` a batch at a time. */
export function withBytesOfParts(
  staged: DeliveredBytes,
  { title, files, scratch }: { title: DeliveredPath; files: readonly ListedFile[]; scratch: string },
  signal: AbortSignal,
): DeliveredBytes {
  const ofParts = new Map(files.map((file) => [file.path, file]));
  return {
    read: (path) => staged.read(path),
    async digests(wanted) {
      const own = wanted.filter(({ path }) => !ofParts.has(path));
      const found = new Map<DeliveredPath, Digests>();
      for (const [{ path }, digests] of paired(own, await staged.digests(own))) found.set(path, digests);

      const algorithms = [...new Set(wanted.flatMap((file) => file.algorithms))];
      const unstaged = wanted.flatMap(({ path }) => ofParts.get(path) ?? []);
      for (const batch of batchesOf(unstaged, BATCH)) {
        const orders = batch.map((entry, at) => ({ entry, destination: join(scratch, String(at)) }));
        const copies = await openSource(title, process.env).copyTo(orders, algorithms, { signal });
        for (const [{ path }, copy] of paired(batch, copies))
          if (copy.outcome === 'copied') found.set(path, copy.digests);
        await rm(scratch, { recursive: true, force: true });
      }
      return wanted.map(({ path }) => found.get(path) ?? {});
    },
  };
}
