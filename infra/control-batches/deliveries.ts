import { isBatchFolderName, isControlFolderName } from '../../domain/control-batches/batch';
import { PAYLOAD } from '../../domain/package/layout';
import type { Database } from '../catalogue/database';
import type { FoundWork } from '../catalogue/deliveries';
import { openSource } from '../sources/open-source';
import type { Children } from '../sources/source';

/** A folder named `control` that holds no batch is a work like any other. */
export async function isControlFolder({ name, source }: FoundWork): Promise<boolean> {
  if (!isControlFolderName(name)) return false;
  const holdsBatches = ({ folders }: Children): boolean => folders.some((folder) => isBatchFolderName(folder.name));
  const inside = await openSource(source, process.env).children();
  const payload = inside.folders.find((folder) => folder.name === PAYLOAD);
  if (holdsBatches(inside)) return true;
  return payload !== undefined && holdsBatches(await openSource(payload.location, process.env).children());
}

/** A run's control folders wait for its works, whose masters their batches name. */
export async function waitingControlFolders(db: Database, runId: string): Promise<string[]> {
  const running = { runId, status: 'running' };
  const folders = await db.delivery.findMany({ where: { ...running, isControl: true }, select: { id: true } });
  const hasWorks = folders.length > 0 && (await db.delivery.count({ where: { ...running, isControl: false } })) > 0;
  return hasWorks ? folders.map(({ id }) => id) : [];
}
