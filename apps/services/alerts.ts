import { randomUUID } from 'node:crypto';
import type { Alert } from '../../domain/alerts/alert';
import { closesItself } from '../../domain/alerts/closing';
import { alertAcknowledged, alertClosed, alertRaised } from '../../domain/alerts/events';
import { concernOfNote, type Note, written } from '../../domain/alerts/note';
import { UsageError } from '../../domain/failures';
import type { Happening } from '../../domain/premis/occasion';
import { channelsOf } from '../../infra/alerts/channels';
import { IN_PASSING, sendAlerts, tryToSend } from '../../infra/alerts/send';
import { recordEvents } from '../../infra/archive/events';
import {
  closeAlert,
  closedAlerts,
  findAlert,
  openAlerts,
  raiseAlert,
  setAcknowledged,
} from '../../infra/catalogue/alerts';
import { clearChannelFailure } from '../../infra/catalogue/channel-failures';
import type { Database } from '../../infra/catalogue/database';
import type { Context } from './context';

export interface ChannelTrial {
  readonly channel: string;
  readonly sent: boolean;
  readonly reason?: string;
}

const TRIAL_MS = 30_000;

/** Every open one, and after them as many of the last closed ones as are asked for. */
export async function listAlerts({ archive }: Context, { closed = 0 } = {}): Promise<Alert[]> {
  const { db } = archive.catalogue;
  return [...(await openAlerts(db)), ...(await closedAlerts(db, closed))];
}

export function showAlert({ archive }: Context, reference: string): Promise<Alert> {
  return findAlert(archive.catalogue.db, reference);
}

/** Says that somebody knows. The alert stays open, and the first acknowledgement stands. */
export function acknowledgeAlert(context: Context, reference: string, note?: string): Promise<Alert> {
  return dealWith(context, reference, async (db, alert) => {
    const happening = alertAcknowledged(alert, note === undefined ? undefined : written('note', note));
    const isFirst = await setAcknowledged(db, alert.id, context.person);
    return isFirst || note !== undefined ? [happening] : [];
  });
}

/** Not for an alert that a review works out, which would only be raised again. */
export function dismissAlert(context: Context, reference: string, reason: string): Promise<Alert> {
  return dealWith(context, reference, async (db, alert) => {
    if (closesItself(alert)) {
      throw new UsageError(
        'alert-closes-itself',
        `Alert ${alert.id} closes by itself when its cause is gone: "legajo alerts watch" looks now. ` +
          'To say that you know of it, use "legajo alerts ack".',
      );
    }
    await closeAlert(db, alert.key);
    return [alertClosed(alert, written('reason', reason))];
  });
}

export async function raiseNote({ archive, person }: Context, note: Note): Promise<Alert> {
  const id = randomUUID();
  const concern = concernOfNote(id, note);
  await archive.catalogue.transaction(async (db) => {
    await raiseAlert(db, concern, id);
    await recordEvents(db, { key: id, person }, [alertRaised(await findAlert(db, id))]);
  });
  await sendAlerts(archive, IN_PASSING);
  return findAlert(archive.catalogue.db, id);
}

/** Sends a message that is no alert by every channel. One that takes it is no longer left to rest. */
export async function tryChannels({ archive, person }: Context): Promise<ChannelTrial[]> {
  const channels = channelsOf(archive.settings);
  if (channels.length === 0) {
    throw new UsageError(
      'no-channel',
      `No channel is set. Fill in "email" or "webhook" in ${archive.home.settingsFile}.`,
    );
  }
  const alert = {
    id: randomUUID(),
    key: 'test',
    cause: 'test',
    severity: 'notice',
    raisedAt: new Date(),
    summary: `This is a test, sent by ${person}.`,
    affects: 'Nothing',
    advice: 'Nothing: alerts will reach you this way.',
  } as const;
  return Promise.all(
    channels.map(async (channel) => {
      const reason = await tryToSend(archive, channel, { test: true, alerts: [alert] }, AbortSignal.timeout(TRIAL_MS));
      if (reason === undefined) await clearChannelFailure(archive.catalogue.db, channel.name);
      return { channel: channel.name, sent: reason === undefined, reason };
    }),
  );
}

/** A change to an open alert, and its event, are saved together or not at all. */
function dealWith(
  { archive, person }: Context,
  reference: string,
  change: (db: Database, alert: Alert) => Promise<Happening[]>,
): Promise<Alert> {
  return archive.catalogue.transaction(async (db) => {
    const alert = await findAlert(db, reference);
    if (alert.closedAt) throw new UsageError('alert-closed', `Alert ${alert.id} is closed already.`);
    await recordEvents(db, { key: randomUUID(), person, packageId: alert.packageId }, await change(db, alert));
    return findAlert(db, alert.id);
  });
}
