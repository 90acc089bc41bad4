import type { Archive } from '../archive/archive';
import { drawUpActivity } from './activity';
import { drawUpAudit } from './audit';
import { FORMAT_NAMES } from './formats';
import { shelve } from './shelf';

/**
 * The activity from where the last periodic report ended, and an audit of the archive. Answers with their folder,
 * which a second try writes again.
 */
export async function writePeriodicReports(archive: Archive, until: Date): Promise<string> {
  const { _max: last } = await archive.catalogue.db.run.aggregate({
    where: { kind: 'report', status: 'done', startedAt: { lt: until } },
    _max: { startedAt: true },
  });
  const documents = [
    await drawUpActivity(archive, { since: last.startedAt ?? undefined, until }),
    await drawUpAudit(archive),
  ];
  return shelve(archive.home, { series: 'scheduled', at: until, documents, formats: FORMAT_NAMES });
}
