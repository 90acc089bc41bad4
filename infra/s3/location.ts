import { UsageError } from '../../domain/failures';

export interface S3Location {
  readonly bucket: string;
  /** With no slash at either end. Empty for the whole bucket. */
  readonly prefix: string;
  /** Scheme, host and port. */
  readonly endpoint: string;
  readonly region: string;
  /** How long a connection may stay silent. */
  readonly timeoutSeconds: number;
}

const FORM = 's3://bucket/prefix?endpoint=http://host:port';
const OPTIONS = ['endpoint', 'region', 'timeout'];
const AMAZON = 'https://s3.amazonaws.com';
const DEFAULT_REGION = 'us-east-1';
const DEFAULT_TIMEOUT_SECONDS = 60;

export function isS3Url(text: string): boolean {
  return /^s3:\/\//i.test(text);
}

/**
 * The prefix is taken as typed, as other S3 tools take it, and not through `URL`, which would drop `..` and whatever
 * follows a `#`. `decode` undoes the caller's own escaping. No message quotes the URL, which might hold a key.
 */
export function parseS3Url(url: string, decode: (part: string) => string = (part) => part): S3Location {
  const [, bucket = '', path = '', query = ''] = /^s3:\/\/([^/?]*)([^?]*)\??(.*)$/is.exec(url) ?? [];
  const options = new URLSearchParams(decode(query));
  const names = [...options.keys()];
  const hasLogin = bucket.includes('@') || (bucket.includes(':') && path.includes('@'));
  if (hasLogin || options.get('endpoint')?.includes('@') || names.some((name) => /key|secret|token|pass/i.test(name))) {
    throw new UsageError(
      'credentials-in-url',
      'An S3 URL must not hold keys, because it is recorded and shown. Put them in AWS_ACCESS_KEY_ID and ' +
        'AWS_SECRET_ACCESS_KEY or, for one store, in LEGAJO_STORE_<NAME>_ACCESS_KEY and LEGAJO_STORE_<NAME>_SECRET_KEY.',
    );
  }
  if (!/^[a-z0-9][a-z0-9.-]{1,61}[a-z0-9]$/.test(bucket)) {
    throw badUrl("a bucket's name is 3 to 63 lower-case letters, digits, dots and hyphens");
  }
  if (names.some((name) => !OPTIONS.includes(name))) throw badUrl(`its only options are ${OPTIONS.join(', ')}`);

  const prefix = decode(path).replace(/^\/|\/$/g, '');
  if (prefix !== '' && prefix.split('/').some((name) => ['', '.', '..'].includes(name))) {
    throw badUrl('its prefix has an empty name, "." or ".." in it');
  }
  const region = options.get('region') ?? DEFAULT_REGION;
  if (!/^[\w-]+$/.test(region)) throw badUrl('its region is not a name such as eu-south-2');
  const timeoutSeconds = Number(options.get('timeout') ?? DEFAULT_TIMEOUT_SECONDS);
  if (!(timeoutSeconds > 0 && timeoutSeconds <= 3600)) throw badUrl('its timeout is a number of seconds, up to 3600');
  return { bucket, prefix, endpoint: parseEndpoint(options.get('endpoint') ?? AMAZON), region, timeoutSeconds };
}

export function formatS3Url({ bucket, prefix, endpoint, region, timeoutSeconds }: S3Location): string {
  const options = [
    endpoint === AMAZON ? [] : `endpoint=${endpoint}`,
    region === DEFAULT_REGION ? [] : `region=${region}`,
    timeoutSeconds === DEFAULT_TIMEOUT_SECONDS ? [] : `timeout=${timeoutSeconds}`,
  ].flat();
  return `s3://${bucket}${prefix === '' ? '' : `/${prefix}`}${options.length === 0 ? '' : `?${options.join('&')}`}`;
}

function parseEndpoint(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && ['http:', 'https:'].includes(url.protocol) && url.href === `${url.origin}/`) return url.origin;
  throw badUrl('its endpoint is http:// or https://, a host and perhaps a port, and nothing more');
}

function badUrl(reason: string): UsageError {
  return new UsageError('bad-s3-url', `The S3 URL cannot be used: ${reason}. Write it as ${FORM}.`);
}
