import type { AddressInfo } from 'node:net';
import type { OpenAPIObject } from '@nestjs/swagger';
import { messageOf, UsageError } from '../../domain/failures';
import type { EngineContext } from '../services/context';
import { AccessGuard } from './access/guard';
import { createApplication, documentOf, PREFIX } from './application';
import { consoleFiles } from './http/console';
import { groundRules, MAX_JSON_BYTES, storableOnly } from './http/ground-rules';
import { ProblemFilter } from './http/problems';

export interface ApiServer {
  readonly url: string;
  close(): Promise<void>;
}

const SILENCE_MS = 3_600_000;

export async function startServer(
  context: EngineContext,
  { host, port }: { host: string; port: number },
  tell: (line: string) => void,
): Promise<ApiServer> {
  const application = await createApplication();
  application.disable('x-powered-by').set('trust proxy', context.archive.settings.api.behindProxy ? 1 : false);
  application.use(groundRules, consoleFiles);
  application.useBodyParser('json', { limit: MAX_JSON_BYTES, reviver: storableOnly });
  application.useGlobalGuards(new AccessGuard(context)).useGlobalFilters(new ProblemFilter(tell));

  let document: OpenAPIObject | undefined;
  application
    .getHttpAdapter()
    .getInstance()
    .get(`/${PREFIX}/openapi.json`, (_, response) => {
      response.json((document ??= documentOf(application)));
    });

  const server = application.getHttpServer();
  // A large upload takes as long as it takes. Only a connection on which nothing moves is ended.
  server.requestTimeout = 0;
  server.timeout = SILENCE_MS;
  await application.init();
  await application.listen(port, host).catch((thrown: unknown) => {
    const advice = 'Choose another with --port or --host.';
    throw new UsageError(
      'cannot-listen',
      `Legajo cannot listen on ${host}, port ${port} (${messageOf(thrown)}). ${advice}`,
    );
  });
  const bound = server.address() as AddressInfo;
  const name = ['0.0.0.0', '::'].includes(bound.address) ? 'localhost' : host.includes(':') ? `[${host}]` : host;
  return { url: `http://${name}:${bound.port}`, close: () => application.close() };
}
