import type { Archive } from '../archive/archive';
import { areRegistersUnwritten } from '../catalogue/store-books';
import { hasStrayUnsealed } from '../catalogue/unsealed-events';
import { adminMark } from './admin-files';
import { isSealingHeld } from './seal';

/** Whether an event or a change to a register waits that no run will write out. It touches no store. */
export async function areBooksDue(archive: Archive): Promise<boolean> {
  const { db } = archive.catalogue;
  if ((await hasStrayUnsealed(db)) && !(await isSealingHeld(db))) return true;
  return areRegistersUnwritten(db, await adminMark(archive));
}
