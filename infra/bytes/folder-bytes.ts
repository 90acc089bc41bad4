import { constants } from 'node:fs';
import { lstat, readFile } from 'node:fs/promises';
import { paired } from '../../domain/batches';
import type { DeliveredBytes } from '../../domain/delivery/entry';
import { BadInput, messageOf } from '../../domain/failures';
import { type DeliveredPath, pathFromBytes, pathToText } from '../../domain/naming/delivered-path';
import { mapConcurrently } from './concurrently';
import { digestFiles } from './digest-files';
import { DISC_CALLS_AT_ONCE } from './disc';
import { type SystemPath, systemPath } from './system-path';
import type { Transfer } from './transfer';

/** The files of a local folder, read in place. One that cannot be read is `BadInput`, by name. */
export function folderBytes(root: SystemPath, transfer?: Transfer): DeliveredBytes {
  const folder = pathFromBytes(Buffer.from(root));
  const naming = <Result>(path: DeliveredPath, work: Promise<Result>): Promise<Result> =>
    work.catch((thrown: unknown) => Promise.reject(cannotRead(path, messageOf(thrown))));

  return {
    read: (path) =>
      naming(
        path,
        readFile(systemPath(folder, path), { flag: constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK }),
      ),

    async digests(wanted) {
      const files = await mapConcurrently(wanted, DISC_CALLS_AT_ONCE, async ({ path, algorithms }) => {
        const local = systemPath(folder, path);
        return { path: local, size: (await naming(path, lstat(local))).size, algorithms };
      });
      return paired(wanted, await digestFiles(files, transfer)).map(([{ path }, found]) => {
        if (found.outcome === 'read') return found.digests;
        throw cannotRead(path, found.outcome === 'missing' ? 'it is no longer there' : found.reason);
      });
    },
  };
}

function cannotRead(path: DeliveredPath, reason: string): BadInput {
  return new BadInput('unreadable-file', `Cannot read ${pathToText(path)} (${reason}). Check the file and its rights.`);
}
