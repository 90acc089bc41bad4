import { stat } from 'node:fs/promises';
import type { Fixity } from '../../domain/digests';
import { Outage } from '../../domain/failures';
import { digestFiles } from '../bytes/digest-files';
import { onDisc } from '../bytes/disc';

/** Of a file that a tool of ours has just made. */
export async function fixityOfFile(path: string, signal: AbortSignal): Promise<Fixity> {
  const { size } = await onDisc(path, stat(path));
  const [found] = await digestFiles([{ path, size, algorithms: ['md5', 'sha256'] }], { signal });
  const { md5, sha256 } = found?.outcome === 'read' ? found.digests : {};
  if (md5 === undefined || sha256 === undefined)
    throw new Outage('disc-failing', `Cannot read ${path}. Check its disc.`);
  return { size, md5, sha256 };
}
