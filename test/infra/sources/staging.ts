import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { paired } from '../../../domain/batches';
import type { Algorithm } from '../../../domain/digests';
import type { DeliverySource } from '../../../infra/sources/source';
import { scratchFolder } from '../../support/folders';

interface Options {
  staging?: string;
  algorithms?: Algorithm[];
  afterListing?: () => unknown;
}

/** Lists a source and copies its files, and says what became of each. */
export async function stageAll(source: DeliverySource, options: Options = {}) {
  const { staging = join(scratchFolder(), 'not-yet-made'), algorithms = [], afterListing } = options;
  const entries = (await source.inventory()).entries.filter((entry) => entry.kind === 'file');
  const files = entries.map((entry, at) => ({ entry, destination: join(staging, `${at}`) }));
  await afterListing?.();
  return paired(files, await source.copyTo(files, algorithms)).map(([{ entry, destination }, outcome]) => ({
    path: entry.path,
    outcome,
    staged: existsSync(destination) ? readFileSync(destination, 'utf8') : undefined,
  }));
}
