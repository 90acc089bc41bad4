import { type Room, safetyWarning } from '../../domain/alerts/safety';
import { paired } from '../../domain/batches';
import { discOf } from '../../infra/alerts/store-disc';
import type { Context } from './context';
import { type StoreSummary, summariseStores } from './stores';

export interface StoreSafety {
  readonly stores: readonly (StoreSummary & { readonly room?: Room })[];
  /** Says that one failure could take every copy, and how to mend that. */
  readonly warning?: string;
}

export async function judgeStores(context: Context): Promise<StoreSafety> {
  const stores = await summariseStores(context);
  const discs = await Promise.all(stores.map(async ({ online, url }) => (online ? discOf(url) : undefined)));
  const placed = paired(stores, discs);
  const inService = placed.filter(([{ state }]) => state !== 'retired');
  const home = `${context.archive.home.root}/`;
  return {
    stores: placed.map(([store, disc]) => ({ ...store, room: disc?.room })),
    warning: safetyWarning(
      inService.map(([{ url }, disc]) => ({ isInsideHome: url.startsWith(home), device: disc?.device })),
    ),
  };
}
