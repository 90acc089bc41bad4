import { Module } from '@nestjs/common';
import { APP_INTERCEPTOR, APP_PIPE, NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import { cleanupOpenApiDoc, ZodSerializerInterceptor, ZodValidationPipe } from 'nestjs-zod';
import { z } from 'zod';
import { VERSION } from '../../infra/installation';
import { SESSION_COOKIE } from './access/cookie';
import { CONTROLLERS } from './controllers';
import { problemDetails } from './http/problems';

export const PREFIX = 'api/v1';

@Module({
  controllers: CONTROLLERS,
  providers: [
    { provide: APP_PIPE, useClass: ZodValidationPipe },
    { provide: APP_INTERCEPTOR, useClass: ZodSerializerInterceptor },
  ],
})
// eslint-disable-next-line @typescript-eslint/no-extraneous-class -- a NestJS module is a class for its decorator's sake
class ApiModule {}

/** The routes alone. They get the archive from the guard, so they can be described without one. */
export async function createApplication(): Promise<NestExpressApplication> {
  const options = { logger: false, bodyParser: false, abortOnError: false, forceCloseConnections: true } as const;
  // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- NestJS types its options as a class
  const application = await NestFactory.create<NestExpressApplication>(ApiModule, options);
  return application.setGlobalPrefix(PREFIX, { exclude: ['healthz', 'metrics'] });
}

export function documentOf(application: NestExpressApplication): OpenAPIObject {
  const outline = new DocumentBuilder()
    .setOpenAPIVersion('3.1.0')
    .setTitle('Legajo')
    .setVersion(VERSION)
    .setDescription(
      'Each operation’s `x-permission` has the least role that may use it. With the scope `all`, it is refused to a user who is limited to some depositors.',
    )
    .addBearerAuth({ type: 'http', scheme: 'bearer', bearerFormat: 'opaque' }, 'token')
    .addCookieAuth(SESSION_COOKIE, { type: 'apiKey' }, 'session')
    .build();
  const operationIdFactory = (controller: string, method: string): string =>
    `${controller.replace(/Controller$/, '').toLowerCase()}_${method}`;
  const document = cleanupOpenApiDoc(SwaggerModule.createDocument(application, outline, { operationIdFactory }));

  const schema = { $ref: '#/components/schemas/ProblemDetails' };
  const failure = { description: 'A failure, as in RFC 9457.', content: { 'application/problem+json': { schema } } };
  for (const { get, put, post, patch, delete: remove } of Object.values(document.paths))
    for (const operation of [get, put, post, patch, remove]) if (operation) operation.responses.default = failure;
  Object.assign(document.components?.schemas ?? {}, { ProblemDetails: z.toJSONSchema(problemDetails) });
  return document;
}
