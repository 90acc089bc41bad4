/** Of the file system that holds a folder store. */
export interface Room {
  readonly freeBytes: number;
  readonly totalBytes: number;
}

/** Where a store in service lies. */
export interface Whereabouts {
  readonly isInsideHome: boolean;
  /** The same for folders on one file system. A bucket has none, and nor has a folder that is unplugged. */
  readonly device?: number;
}

/** What to tell a person whose copies could all be lost at a stroke. */
export function safetyWarning(stores: readonly Whereabouts[]): string | undefined {
  const danger = dangerOf(stores);
  if (danger === undefined) return undefined;
  return [
    `Copies inside the home, or on one disc, are not yet safe: one failure can take them all. ${danger}`,
    'Add a store elsewhere, and fill it:',
    '  legajo store add NAME /mnt/another-disc/legajo --site SITE',
    '  legajo store add NAME "s3://bucket/prefix?endpoint=https://host" --site SITE',
    '  legajo store sync',
  ].join('\n');
}

function dangerOf(stores: readonly Whereabouts[]): string | undefined {
  const [first, ...others] = stores;
  if (!first) return 'There is no store.';
  if (stores.every(({ isInsideHome }) => isInsideHome)) return 'Every store is inside the home.';
  if (others.length === 0) return 'There is only one store.';
  const isOneDisc = first.device !== undefined && others.every(({ device }) => device === first.device);
  return isOneDisc ? 'Every store is on the same disc.' : undefined;
}
