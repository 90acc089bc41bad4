import { once } from 'node:events';
import { connect } from 'node:net';
import { subjectOf, textOf } from '../../../domain/alerts/message';
import type { Settings } from '../../home/settings';
import type { Channel } from './channel';

const LOOPBACK = /^(127\.|::1$|::ffff:127\.)/;

export function emailChannel({ server, user, password, from, to }: NonNullable<Settings['email']>): Channel {
  const url = new URL(server);
  const secure = url.protocol === 'smtps:';
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const port = Number(url.port) || (secure ? 465 : 25);

  return {
    name: 'email',
    async send(bulletin, signal) {
      if (user !== undefined && password === undefined)
        throw new Error('email.user is set, and the variable LEGAJO_SMTP_PASSWORD is not');
      const { createTransport } = await import('nodemailer');
      // nodemailer takes no signal. A socket of our own does, so a server that hangs can be left.
      const connection = connect({ host, port, signal }).on('error', () => undefined);
      try {
        await once(connection, 'connect');
        // A relay on this machine seldom has a certificate that verifies, and nothing crosses a network to reach it.
        const isLocal = LOOPBACK.test(connection.remoteAddress ?? '');
        const transport = createTransport({
          ...{ connection, host, port, secure, ignoreTLS: isLocal, requireTLS: !isLocal && user !== undefined },
          auth: user === undefined ? undefined : { user, pass: password },
        });
        const { rejected } = await transport.sendMail({
          from: { name: 'Legajo', address: from },
          to: [...to],
          subject: subjectOf(bulletin),
          text: textOf(bulletin),
          headers: { 'Auto-Submitted': 'auto-generated' },
        });
        // An alert that has reached somebody is not sent again, so a test is where a wrong address shows.
        if (bulletin.test && rejected.length > 0) throw new Error(`the server refused ${rejected.join(', ')}`);
      } finally {
        connection.destroy();
      }
    },
  };
}
