import { batchesOf, paired, sizeOf } from '../../domain/batches';
import { algorithmsNamedBy } from '../../domain/checksums/recognise';
import type { Algorithm } from '../../domain/digests';
import { isStaged, liesBeside, type StagedFile, type UnreadFile } from '../../domain/ingest/entries';
import { nameOf, pathToText } from '../../domain/naming/delivered-path';
import { error, type Problem } from '../../domain/problem';
import { contentOf } from '../../domain/sip/content';
import { overlapped } from '../../infra/bytes/concurrently';
import type { Transfer } from '../../infra/bytes/transfer';
import { openSource } from '../../infra/sources/open-source';
import type { CopyOutcome } from '../../infra/sources/source';
import type { Step } from './step';
import type { Work } from './work';

type File = UnreadFile | StagedFile;

const BATCH = { files: 2000, bytes: 2 ** 30 };

/** Reads each delivered file once, computing every digest that will be needed while it is copied. */
export const stageStep: Step = {
  name: 'stage',

  async perform(work) {
    const files = (await work.entries()).filter((entry) => entry.kind === 'file');
    const pending = files.filter((file) => (isStaged(file) ? file.lost : !file.refused));
    await work.staging.requireRoom(sizeOf(pending));

    const algorithms = algorithmsNamedBy(files.map(({ path }) => path));
    const transfer = work.track(files, pending);
    for (const beside of [false, true]) {
      await overlapped(
        batchesOf(
          pending.filter(({ path }) => liesBeside(path) === beside),
          BATCH,
        ),
        (batch) => copy(work, batch, beside, algorithms, transfer),
        (batch, copies) => {
          const outcomes = paired(batch, copies).map(([file, copied]) => outcomeOf(file, copied));
          return work.save({
            entries: outcomes.map(({ entry }) => entry),
            problems: outcomes.flatMap(({ problem }) => problem ?? []),
          });
        },
      );
    }
    return {};
  },
};

function copy(
  work: Work,
  files: readonly File[],
  beside: boolean,
  algorithms: Algorithm[],
  transfer: Transfer,
): Promise<CopyOutcome[]> {
  const location = (beside ? work.delivery.beside?.source : undefined) ?? work.delivery.source;
  const orders = files.map((file) => ({
    entry: beside ? { ...file, path: nameOf(file.path) } : file,
    destination: work.staging.pathOf(file),
  }));
  return openSource(location, process.env).copyTo(orders, algorithms, transfer);
}

function outcomeOf(file: File, copy: CopyOutcome): { entry: File; problem?: Problem } {
  const { kind, number, path, size, modified } = file;
  const refused = { kind, number, path, size, modified, refused: true } as const;
  if (copy.outcome === 'refused') return { entry: refused, problem: copy.problem };

  const { md5, sha256, ...digests } = copy.digests;
  if (!isStaged(file)) {
    return {
      entry: { ...file, md5, sha256, digests, content: contentOf(path, copy.head), readAt: new Date().toISOString() },
    };
  }
  if (file.sha256 === sha256) return { entry: { ...file, lost: undefined } };
  const message = 'This file had to be read a second time, and had changed since the first. Ingest the work again.';
  return { entry: refused, problem: error('file-changed', message, pathToText(path)) };
}
