import { text } from 'node:stream/consumers';
import { SaxesParser } from 'saxes';
import type { Bucket } from './bucket';

export type Listed =
  | { readonly kind: 'object'; readonly key: string; readonly size: number; readonly modified: Date }
  /** With its final slash. */
  | { readonly kind: 'prefix'; readonly key: string };

interface Page {
  readonly listed: Listed[];
  readonly next?: string;
}

/** Every key that starts with `prefix`. With `oneLevel`, the deeper keys are summed up as prefixes. */
export async function* listKeys(
  bucket: Bucket,
  prefix: string,
  { oneLevel = false, signal }: { oneLevel?: boolean; signal?: AbortSignal } = {},
): AsyncGenerator<Listed> {
  let next: string | undefined;
  do {
    const query = [
      next === undefined ? [] : `continuation-token=${escape(next)}`,
      oneLevel ? 'delimiter=%2F' : [],
      ['encoding-type=url', 'list-type=2', `prefix=${escape(prefix)}`],
    ].flat();
    const request = { method: 'GET', bucketName: bucket.name, query: query.join('&') };
    const page = await bucket.call(
      prefix,
      async (client) => parsePage(await text(await client.makeRequestAsync(request))),
      signal,
    );
    yield* page.listed;
    next = page.next;
  } while (next !== undefined);
}

/** minio's own parser turns a key such as `0123` into a number. */
function parsePage(xml: string): Page {
  const entries: Map<string, string>[] = [];
  const page = new Map<string, string>();
  const open: string[] = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name }) => {
    if (open.length === 0 && name !== 'ListBucketResult') throw new Error('the answer is not a listing');
    if (open.push(name) === 2 && ['Contents', 'CommonPrefixes'].includes(name)) entries.push(new Map());
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', (value) => (open.length === 3 ? entries.at(-1) : page)?.set(open.at(-1) ?? '', value));
  parser.write(xml).close();

  const decode = (key = ''): string =>
    page.get('EncodingType') === 'url' ? decodeURIComponent(key.replaceAll('+', ' ')) : key;
  const listed = entries.map((entry): Listed => {
    if (!entry.has('Key')) return { kind: 'prefix', key: decode(entry.get('Prefix')) };
    const modified = new Date(entry.get('LastModified') ?? 0);
    return { kind: 'object', key: decode(entry.get('Key')), size: Number(entry.get('Size')), modified };
  });
  if (page.get('IsTruncated') !== 'true') return { listed };
  const next = page.get('NextContinuationToken');
  if (next === undefined) throw new Error('the listing is cut short, and does not say where it goes on');
  return { listed, next };
}

/** As the signature wants it. */
export function escape(value: string): string {
  return encodeURIComponent(value).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}
