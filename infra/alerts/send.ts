import type { Bulletin } from '../../domain/alerts/message';
import { messageOf } from '../../domain/failures';
import { oneLine } from '../../domain/wording';
import type { Archive } from '../archive/archive';
import { setSent, unsentAlerts } from '../catalogue/alerts';
import { clearChannelFailure, failureOfChannel, setChannelFailure } from '../catalogue/channel-failures';
import { channelsOf } from './channels';
import type { Channel } from './channels/channel';

/** How much a caller can afford to wait on the channels. */
interface Patience {
  /** For all that one channel has to send. */
  readonly waitMs: number;
  /** A channel that failed more recently than this is left alone. */
  readonly restMs: number;
}

/** For work that has another purpose. */
export const IN_PASSING: Patience = { waitMs: 3000, restMs: 15 * 60_000 };

/** For the watch. */
export const AT_LEISURE: Patience = { waitMs: 60_000, restMs: 0 };

const ALERTS_IN_A_BULLETIN = 100;

/** Sends each open alert by each channel that it has not yet gone out by. A channel's failure is noted, not thrown. */
export async function sendAlerts(archive: Archive, patience: Patience, signal?: AbortSignal): Promise<void> {
  const { db, locks } = archive.catalogue;
  await Promise.all(
    channelsOf(archive.settings).map(async (channel) => {
      const failure = await failureOfChannel(db, channel.name);
      if (failure && patience.restMs > 0 && Date.now() - failure.failedAt.getTime() < patience.restMs) return;
      if ((await unsentAlerts(db, channel.name, 1)).length === 0) return;

      const timeUp = AbortSignal.timeout(patience.waitMs);
      const stop = signal ? AbortSignal.any([signal, timeUp]) : timeUp;
      await locks
        .with(`alerts by ${channel.name}`, (whileLocked) => sendUnsent(archive, channel, whileLocked), stop)
        .catch((thrown: unknown) => {
          // Somebody else was sending all that time.
          if (thrown !== timeUp.reason) throw thrown;
        });
    }),
  );
}

/** Says why the channel did not take it, if it did not. */
export async function tryToSend(
  { id, settings }: Archive,
  channel: Channel,
  content: Pick<Bulletin, 'alerts' | 'test'>,
  signal: AbortSignal,
): Promise<string | undefined> {
  try {
    await channel.send({ archive: id, institution: settings.institution, ...content }, signal);
    return undefined;
  } catch (thrown) {
    return signal.aborted ? 'the server did not answer in time' : oneLine(messageOf(thrown)).slice(0, 300);
  }
}

async function sendUnsent(archive: Archive, channel: Channel, signal: AbortSignal): Promise<void> {
  const { db } = archive.catalogue;
  while (!signal.aborted) {
    const alerts = await unsentAlerts(db, channel.name, ALERTS_IN_A_BULLETIN);
    if (alerts.length === 0) return;
    const failure = await tryToSend(archive, channel, { test: false, alerts }, signal);
    if (failure !== undefined) return setChannelFailure(db, channel.name, failure);
    await setSent(db, alerts, channel.name);
    await clearChannelFailure(db, channel.name);
  }
}
