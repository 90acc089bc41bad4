import { readFile } from 'node:fs/promises';
import { paired } from '../../domain/batches';
import type { DeliveredBytes } from '../../domain/delivery/entry';
import type { Digests } from '../../domain/digests';
import { Outage } from '../../domain/failures';
import type { StagedFile } from '../../domain/ingest/entries';
import type { DeliveredPath } from '../../domain/naming/delivered-path';
import { digestFiles } from '../bytes/digest-files';
import { onDisc } from '../bytes/disc';
import type { Staging } from './staging';

/** The staged copies of delivered files. One is read again only for a digest that was not foreseen when it was staged. */
export function stagedBytes(staging: Staging, files: readonly StagedFile[], signal: AbortSignal): DeliveredBytes {
  const byPath = new Map(files.map((file) => [file.path, file]));
  const staged = (path: DeliveredPath): StagedFile => {
    const file = byPath.get(path);
    if (!file) throw new Error(`${path} is not staged.`);
    return file;
  };

  return {
    read(path) {
      const local = staging.pathOf(staged(path));
      return onDisc(local, readFile(local, { signal }));
    },

    async digests(wanted) {
      const asked = wanted.map(({ path, algorithms }) => {
        const file = staged(path);
        const known: Digests = { ...file.digests, md5: file.md5, sha256: file.sha256 };
        const lacking = algorithms.filter((algorithm) => known[algorithm] === undefined);
        return { path: staging.pathOf(file), size: file.size, algorithms: lacking, known };
      });
      const toRead = asked.filter(({ algorithms }) => algorithms.length > 0);
      for (const [file, found] of paired(toRead, await digestFiles(toRead, { signal }))) {
        if (found.outcome !== 'read') throw new Outage('disc-failing', `Cannot read ${file.path}. Check its disc.`);
        file.known = { ...file.known, ...found.digests };
      }
      return asked.map(({ known }) => known);
    },
  };
}
