import { UsageError } from '../../domain/failures';
import { type ShelvedEdition, shelvedEditions, type ShelvedFile, shelvedFile } from '../../infra/reports/shelved';
import type { Context } from './context';
import type { DepositorLimit } from './depositor-limit';

// Saved reports are drawn up with no limit: even a deposit's load can name another depositor's works.
// So a limited user has none, and asks for a new one instead.

/** Those that runs and the schedule left in this home, the newest first. */
export async function listSavedReports({
  archive,
  depositors,
}: Context & DepositorLimit): Promise<{ editions: ShelvedEdition[] }> {
  return { editions: depositors ? [] : await shelvedEditions(archive.home) };
}

export async function savedReport(
  { archive, depositors }: Context & DepositorLimit,
  edition: string,
  name: string,
): Promise<ShelvedFile> {
  const file = depositors ? undefined : await shelvedFile(archive.home, edition, name);
  if (file) return file;
  throw new UsageError('unknown-report', `There is no saved report "${edition}/${name}" among those that you may see.`);
}
