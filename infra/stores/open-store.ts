import { UsageError } from '../../domain/failures';
import type { Environment } from '../s3/keys';
import { folderKind } from './folder-storage';
import { MarkedStore } from './marked-store';
import { s3Kind } from './s3-storage';
import type { StoreKind } from './storage';
import type { Store, StoreDefinition } from './store';

const KINDS = { folder: folderKind, s3: s3Kind } satisfies Record<string, StoreKind>;

export interface StoreUrl {
  readonly kind: keyof typeof KINDS;
  /** The form to record: a folder is absolute, and two ways of writing one URL come out the same. */
  readonly url: string;
}

export function parseStoreUrl(text: string): StoreUrl {
  const kind = (Object.keys(KINDS) as StoreUrl['kind'][]).find((name) => KINDS[name].accepts(text));
  if (kind !== undefined) return { kind, url: KINDS[kind].normalise(text) };
  const examples = Object.values(KINDS).map(({ example }) => example);
  throw new UsageError('bad-store-url', `That is no kind of store. Write its place as ${examples.join(' or ')}.`);
}

/** Touches nothing until the store is used. */
export function openStore(definition: StoreDefinition, env: Environment): Store {
  const { kind, url } = parseStoreUrl(definition.url);
  return new MarkedStore({ ...definition, url }, KINDS[kind].open(url, definition.name, env));
}
