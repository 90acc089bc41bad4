import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { filesDealtWith, infectedPackage, type ScanTally, type WatchRequest } from '../../domain/alerts/watch-run';
import { batchesOf } from '../../domain/batches';
import { accountOfScan } from '../../domain/ingest/events/examination';
import type { Happening } from '../../domain/premis/occasion';
import type { Archive } from '../../infra/archive/archive';
import { recordEvents } from '../../infra/archive/events';
import { surveyStores } from '../../infra/archive/stores';
import { raiseAlert } from '../../infra/catalogue/alerts';
import { countUnscanned, unscannedFiles } from '../../infra/catalogue/omissions';
import { getRun, type Run, setRunProgress, setRunResult } from '../../infra/catalogue/runs';
import { reachClamd } from '../../infra/tools/antivirus/scanner';
import { type ScannedFile, scanStoredFiles } from './scan-stored-files';

const BATCH = { files: 200, bytes: 2 ** 28 };

/** If the run asks for it, scans the stored files that no virus check has read. It resumes at its last batch. */
export async function rescan(archive: Archive, runId: string, signal: AbortSignal): Promise<void> {
  const { db } = archive.catalogue;
  const run = await getRun<WatchRequest>(db, runId);
  if (!run.request.scan) return;
  const folder = join(archive.stagingRoot, `rescan-${runId}`);
  let tally = run.result as ScanTally | undefined;
  tally ??= { total: (await countUnscanned(db)).files, clean: 0, infected: 0, left: {} };

  try {
    for (;;) {
      const [batch] = batchesOf(await unscannedFiles(db, tally.after, BATCH.files), BATCH);
      if (!batch) break;
      const clamd = await reachClamd(archive.settings.antivirus, signal);
      if (clamd.outcome === 'not performed') {
        tally = { ...tally, noScanner: clamd.reason };
        break;
      }
      await rm(folder, { recursive: true, force: true });
      const bench = {
        archive,
        survey: await surveyStores(archive, signal),
        folder,
        largestFile: clamd.largestFile,
        signal,
      };
      const scanned = await scanStoredFiles(bench, batch);
      signal.throwIfAborted();
      tally = scanned.reduce(withFile, tally);
      await save(archive, run, scanned, tally);
    }
    await setRunResult(db, runId, tally);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

function withFile(tally: ScanTally, { file: { packageId, path }, scan }: ScannedFile): ScanTally {
  const after = { packageId, path };
  if (scan.outcome !== 'not performed') return { ...tally, after, [scan.outcome]: tally[scan.outcome] + 1 };
  return { ...tally, after, left: { ...tally.left, [scan.reason]: (tally.left[scan.reason] ?? 0) + 1 } };
}

/** The log already says of the files that are left that they were not scanned. */
function save(archive: Archive, run: Run, scanned: readonly ScannedFile[], tally: ScanTally): Promise<void> {
  const happenings = scanned
    .filter(({ scan }) => scan.outcome !== 'not performed')
    .map(({ file: { packageId, objectId }, scan }): Happening => {
      return { type: 'virus check', packageId, objectId, ...accountOfScan(scan) };
    });
  return archive.catalogue.transaction(async (db) => {
    await recordEvents(db, { runId: run.id, key: 'rescan', person: run.startedBy }, happenings);
    for (const { file } of scanned.filter(({ scan }) => scan.outcome === 'infected'))
      await raiseAlert(db, infectedPackage({ id: file.packageId, path: file.packagePath }));
    await setRunResult(db, run.id, tally);
    await setRunProgress(db, run.id, { done: filesDealtWith(tally), total: tally.total });
  });
}
