import type { Alert, Concern } from '../../domain/alerts/alert';
import { concernsOf } from '../../domain/alerts/cause';
import { CAUSES } from '../../domain/alerts/causes';
import type { Archive } from '../archive/archive';
import { closeAlert, openAlerts, raiseAlert } from '../catalogue/alerts';
import { holdsMoreFilesThan } from '../catalogue/standing';
import { withDraftedPlans } from '../migration/watch';
import { factsOf } from './facts';
import { IN_PASSING, sendAlerts } from './send';

/** Up to this many files, tag files included, even the costly causes take too little time to notice. */
export const SMALL_ARCHIVE = 5000;

/** For the end of every run. It takes no longer as the archive grows, because it then leaves the rest to the watch. */
export async function reviewAlerts(archive: Archive, signal?: AbortSignal): Promise<void> {
  await review(archive, 'quick', signal);
  if (!(await holdsMoreFilesThan(archive.catalogue.db, SMALL_ARCHIVE))) await review(archive, 'costly', signal);
  await sendAlerts(archive, IN_PASSING, signal);
}

export async function reviewEveryCause(archive: Archive, signal?: AbortSignal): Promise<void> {
  await review(archive, 'quick', signal);
  await review(archive, 'costly', signal);
}

/** Reviews take turns, so that one with older facts cannot undo another. No run waits for a large archive's costly one. */
function review(archive: Archive, kind: 'quick' | 'costly', signal?: AbortSignal): Promise<void> {
  const { db, locks } = archive.catalogue;
  const causes = CAUSES.filter(({ isCostly }) => isCostly === (kind === 'costly'));
  const names = causes.map(({ name }) => name);

  async function whileLocked(stop: AbortSignal): Promise<void> {
    const facts = factsOf(archive);
    const unconfirmed = new Map((await openAlerts(db, names)).map((alert) => [alert.key, alert]));
    for (const cause of causes) {
      stop.throwIfAborted();
      for (const concern of await withDraftedPlans(archive, facts, await concernsOf(cause, facts))) {
        if (!saysTheSame(unconfirmed.get(concern.key), concern)) await raiseAlert(db, concern);
        unconfirmed.delete(concern.key);
      }
    }
    for (const key of unconfirmed.keys()) await closeAlert(db, key);
  }
  return locks.with(`${kind} alerts`, whileLocked, signal);
}

function saysTheSame(alert: Alert | undefined, concern: Concern): boolean {
  return (['severity', 'summary', 'affects', 'advice'] as const).every((field) => alert?.[field] === concern[field]);
}
