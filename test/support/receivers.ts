import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import { type AddressInfo, createServer as createSocketServer, type Server, type Socket } from 'node:net';
import { buffer } from 'node:stream/consumers';
import PostalMime, { type Email } from 'postal-mime';
import { SMTPServer } from 'smtp-server';

// Servers on loopback that alerts are sent to. Each ends with the test file.

const closers: (() => void)[] = [];

afterAll(() => closers.splice(0).forEach((close) => close()));

async function listen(server: Server) {
  const sockets: Socket[] = [];
  server.on('connection', (socket) => sockets.push(socket.on('error', () => undefined)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => (server.close(), sockets.forEach((socket) => socket.destroy()));
  closers.push(close);
  return { address: `127.0.0.1:${(server.address() as AddressInfo).port}`, sockets, close };
}

export async function mailServer({
  login,
  secure,
}: { login?: { user: string; password: string }; secure?: boolean } = {}) {
  const state = { mails: [] as (Email & { recipients: string[] })[], refuses: false };
  const smtp = new SMTPServer({
    secure,
    authOptional: !login,
    allowInsecureAuth: true,
    // It offers TLS with a certificate that does not verify, as a local relay does, and would warn of that.
    logger: false,
    disableReverseLookup: true,
    onAuth: ({ username, password }, _, done) =>
      username === login?.user && password === login?.password
        ? done(null, { user: username })
        : done(new Error('Wrong login')),
    onRcptTo: ({ address }, _, done) => done(address.startsWith('nobody@') ? new Error('No such user') : undefined),
    async onData(stream, { envelope }, done) {
      const mail = await PostalMime.parse(await buffer(stream));
      if (state.refuses) return done(Object.assign(new Error('Try later'), { responseCode: 451 }));
      state.mails.push({ ...mail, recipients: envelope.rcptTo.map(({ address }) => address) });
      done();
    },
  });
  smtp.on('error', () => undefined);
  const { address } = await listen(smtp.server);
  return Object.assign(state, { url: `${secure ? 'smtps' : 'smtp'}://${address}` });
}

export async function webhookServer() {
  const state = { posts: [] as { headers: IncomingHttpHeaders; body: string }[], status: 204 };
  const { address } = await listen(
    createServer(async (request, response) => {
      const body = (await buffer(request)).toString();
      if (state.status < 300) state.posts.push({ headers: request.headers, body });
      response.writeHead(state.status, { Location: '/elsewhere' }).end();
    }),
  );
  return Object.assign(state, { url: `http://${address}/hooks/secret-path` });
}

/** Takes connections, and never says a word. */
export const silentServer = () => listen(createSocketServer());
