import type { Batch } from '../load';
import type { Site, STORES } from '../site';

export interface Evidence {
  readonly site: Site;
  readonly batches: readonly Batch[];
  readonly packages: readonly { id: string; path: string; name: string; version: number }[];
  /** Each store as a folder. That of S3 is a download. */
  readonly stores: Record<(typeof STORES)[number], string>;
}

export interface Check {
  readonly promise: string;
  breaches(evidence: Evidence): Promise<string[]> | string[];
  /** Breaks the promise, in a way that leaves the checks after this one with nothing to find. */
  sabotage(evidence: Evidence): unknown;
}
