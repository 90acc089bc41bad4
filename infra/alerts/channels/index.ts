import type { Settings } from '../../home/settings';
import type { Channel } from './channel';
import { emailChannel } from './email';
import { webhookChannel } from './webhook';

/** Those that the settings switch on. */
export function channelsOf({ email, webhook }: Settings): Channel[] {
  return [email && emailChannel(email), webhook && webhookChannel(webhook)].filter((each) => each !== undefined);
}
