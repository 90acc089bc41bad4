import { createHmac } from 'node:crypto';
import { messageOf } from '../../../domain/failures';
import type { Settings } from '../../home/settings';
import type { Channel } from './channel';

export function webhookChannel({ url, secret }: NonNullable<Settings['webhook']>): Channel {
  // The rest of the address is often a secret.
  const { host } = new URL(url);
  return {
    name: 'webhook',
    async send(bulletin, signal) {
      const body = JSON.stringify(bulletin);
      const headers = new Headers({ 'Content-Type': 'application/json', 'User-Agent': 'Legajo' });
      if (secret !== undefined)
        headers.set('X-Legajo-Signature', `sha256=${createHmac('sha256', secret).update(body).digest('hex')}`);

      // A redirect would turn the request into a GET, and a login page would pass for a receipt.
      const response = await fetch(url, { method: 'POST', headers, body, signal, redirect: 'manual' }).catch(
        (thrown: unknown) => {
          throw new Error(`${host} cannot be reached (${messageOf((thrown as Error).cause ?? thrown)})`);
        },
      );
      await response.body?.cancel();
      if (!response.ok) throw new Error(`${host} answered with status ${response.status}`);
    },
  };
}
