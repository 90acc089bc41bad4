import { inviteFirstAdmin } from '../../services/users';
import { wholeNumber } from '../arguments';
import type { Definition } from '../call';
import { withEngine } from '../session';
import { standBy } from '../stand-by';

export const define: Definition = (command, call) => {
  command
    .option('--port <n>', 'of the API and the console; 0 picks a free one', wholeNumber, 8750)
    .option('--host <address>', 'where to listen; by default only this machine can connect', '127.0.0.1')
    .action((place: { port: number; host: string }) =>
      withEngine(call, async (context, attendant) => {
        const { startServer } = await import('../../api/server.js');
        const server = await startServer(context, place, (line) => call.tell(line));
        try {
          const { url } = server;
          const invitation = await inviteFirstAdmin(context);
          const firstLogin = invitation && `${url}${invitation.link}`;
          await standBy(context, attendant, call, {
            facts: { url, firstLogin },
            lines: [
              `The console is at ${url}, and the API is described at ${url}/api/v1/openapi.json`,
              ...(firstLogin ? ['There is no admin yet. This link makes one, and works once:', firstLogin] : []),
            ],
          });
        } finally {
          await server.close();
        }
      }),
    );
};
