import type { Amendment } from '../../../domain/revision/amendment';
import type { Change } from '../../../domain/revision/change';
import type { Earlier } from '../earlier';
import type { Job } from '../job';
import { attach } from './attachment';
import { convert } from './conversion';
import { takeInEvents } from './events';
import { replaceRecord } from './record';
import { changeSchema } from './schema';

/** Works out what a change comes to, and stages the files that it makes. Gives nothing if there is nothing to change. */
export type Kind<Of extends Change> = (job: Job, earlier: Earlier, change: Of) => Promise<Amendment | undefined>;

const KINDS: { readonly [Of in Change as Of['kind']]: Kind<Of> } = {
  record: replaceRecord,
  conversion: convert,
  attachment: attach,
  schema: changeSchema,
  events: takeInEvents,
};

export function amendmentOf(job: Job, earlier: Earlier): Promise<Amendment | undefined> {
  const { change } = job.order;
  return (KINDS[change.kind] as Kind<Change>)(job, earlier, change);
}
