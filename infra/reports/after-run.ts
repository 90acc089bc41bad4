import { messageOf } from '../../domain/failures';
import { VERSION_EVENT } from '../../domain/revision/events';
import type { Archive } from '../archive/archive';
import { closeAlert, raiseAlert } from '../catalogue/alerts';
import type { Database } from '../catalogue/database';
import { settledPosition } from '../catalogue/unsealed-events';
import { drawUpActivity } from './activity';
import { drawUpLoad } from './load';
import { type Edition, shelve } from './shelf';

const SERIES = 'runs';
const NOT_WRITTEN = 'reports-not-written';

/**
 * If holdings have changed since this was last called, reports on all that was logged meanwhile, and on the deposits
 * that grew. It reads only those events. A PDF would cost a small ingest as much again, so there is none.
 */
export function reportChanges(archive: Archive, signal: AbortSignal): Promise<void> {
  const { db, locks } = archive.catalogue;
  const work = async (): Promise<void> => {
    const mark = await db.reportMark.findUnique({ where: { name: SERIES } });
    const positions = { after: Number(mark?.position ?? 0), upTo: await settledPosition(db) };
    // Nothing is new, or another run is logging at this instant, and will report both when it ends.
    if (positions.upTo <= positions.after) return;

    const at = new Date();
    const changes = await changesBetween(db, positions);
    if (changes.length > 0) {
      const documents = [await drawUpActivity(archive, { since: mark?.at, until: at, positions })];
      for (const { deposit } of changes)
        if (deposit !== null) documents.push(await drawUpLoad(archive, String(deposit)));
      const edition = { series: SERIES, at, documents, formats: ['html', 'csv', 'json'] } as const;
      if (!(await shelveOrAlert(archive, edition))) return;
    }
    const moved = { position: positions.upTo, at };
    await db.reportMark.upsert({ where: { name: SERIES }, create: { name: SERIES, ...moved }, update: moved });
  };
  return locks.with('reports after runs', work, signal);
}

/** A run that has stored its packages does not fail for want of a report. The next one that is written covers it. */
async function shelveOrAlert({ home, catalogue: { db } }: Archive, edition: Edition): Promise<boolean> {
  try {
    await shelve(home, edition);
  } catch (thrown) {
    await raiseAlert(db, {
      key: NOT_WRITTEN,
      cause: NOT_WRITTEN,
      severity: 'notice',
      summary: `The report of a run could not be written (${messageOf(thrown)}).`,
      affects: 'The folder reports/ in the home',
      advice: 'Let Legajo write there. The next run that ends makes up for it.',
    });
    return false;
  }
  await closeAlert(db, NOT_WRITTEN);
  return true;
}

/** A row for each deposit that has gained a package, and one for any other change. */
function changesBetween(
  db: Database,
  { after, upTo }: { after: number; upTo: number },
): Promise<{ deposit: number | null }[]> {
  return db.$queryRaw`
    SELECT DISTINCT deposit.number AS deposit FROM "Event" AS event
    LEFT JOIN "Run" AS run ON run.id = event."runId"
    LEFT JOIN "Deposit" AS deposit ON deposit.number::text = run.request->>'deposit'
    WHERE position > ${after}::bigint AND position <= ${upTo}::bigint
      AND outcome = 'success' AND type IN ('ingestion', 'recovery', ${VERSION_EVENT})`;
}
