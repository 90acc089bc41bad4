import type { Catalogue } from '../catalogue/database';
import type { Home } from '../home/home';
import type { Settings } from '../home/settings';

/** What one process has in hand to reach an archive. */
export interface Premises {
  readonly home: Home;
  readonly settings: Settings;
  readonly catalogue: Catalogue;
}

export interface Archive extends Premises {
  /** The UUID that the marker of each of its stores holds. */
  readonly id: string;
  /** Where this process stages deliveries. */
  readonly stagingRoot: string;
}

export function archiveAt(premises: Premises, id: string): Archive {
  return { ...premises, id, stagingRoot: premises.settings.staging ?? premises.home.staging };
}
