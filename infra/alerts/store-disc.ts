import { stat, statfs } from 'node:fs/promises';
import type { Room } from '../../domain/alerts/safety';
import { isS3Url } from '../s3/location';

/** Of a store that is online. A bucket has none, and a folder that has just been unplugged has none either. */
export async function discOf(place: string): Promise<{ device: number; room?: Room } | undefined> {
  if (isS3Url(place)) return undefined;
  const found = await Promise.all([stat(place), statfs(place)]).catch(() => undefined);
  if (!found) return undefined;
  const [{ dev }, { bsize, blocks, bfree, bavail }] = found;
  // As df reckons: the blocks that are kept for root are neither used nor free. Some network mounts tell no size.
  const room = { freeBytes: bavail * bsize, totalBytes: (blocks - bfree + bavail) * bsize };
  return { device: dev, room: room.totalBytes > 0 ? room : undefined };
}
