import type { Archive } from '../../infra/archive/archive';

/** Fails if the catalogue does not answer. */
export async function checkHealth({ catalogue }: Archive): Promise<{ status: 'ok' }> {
  await catalogue.db.archive.count();
  return { status: 'ok' };
}
