import createClient, { createFinalURL, createQuerySerializer, defaultPathSerializer } from 'openapi-fetch';
import type { components, paths } from '../generated/api';
import { t } from '../language/translate';

export type Schemas = components['schemas'];

type Readable = { [Path in keyof paths]: paths[Path] extends { get: object } ? Path : never }[keyof paths];

export type ParametersOf<Path extends Readable> = Pick<paths[Path]['get']['parameters'], 'path' | 'query'>;

/** The server's word on why it did not do what was asked. */
export class Refusal extends Error {
  constructor(
    readonly code: string,
    message: string,
    /** The message is the server's own, and not one of the console's. */
    readonly isInEnglish = false,
  ) {
    super(message);
  }
}

export const api = createClient<paths>();

api.use({
  async onResponse({ response }) {
    if (response.ok) return;
    // A proxy in between may answer with a page of its own.
    const { code = 'unknown', detail } = (await response.json().catch(() => ({}))) as Partial<
      Schemas['ProblemDetails']
    >;
    if (code === 'wrong-login') throw new Refusal(code, t('The name or the password is wrong.'));
    if (detail !== undefined) throw new Refusal(code, detail, true);
    throw new Refusal(code, t('The server answered with error {status}.', { status: response.status }));
  },
  onError: () => new Error(t('The server cannot be reached.')),
});

export async function bodyOf<Body>(call: Promise<{ data?: Body }>): Promise<Body> {
  const { data } = await call;
  if (data === undefined) throw new Error(t('The server’s answer is empty.'));
  return data;
}

/** For what the browser fetches by itself: an image or a download. */
export function addressOf<Path extends Readable>(path: Path, params: ParametersOf<Path>): string {
  const serializers = { querySerializer: createQuerySerializer(), pathSerializer: defaultPathSerializer };
  return createFinalURL(path, { baseUrl: '', params, ...serializers });
}

/** The options that send a file as a request's body. The generated types know bytes only as a string. */
export function bytesOf(file: Blob): { body: string; bodySerializer: () => Blob; headers: Record<string, string> } {
  return { body: '', bodySerializer: () => file, headers: { 'Content-Type': 'application/octet-stream' } };
}
